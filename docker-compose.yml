# The whole platform with its monitoring. Only the ports on 127.0.0.1 are open. docs/deployment.md says what to put in .env.
x-settings: &settings
  HEADROOM_DATABASE: Host=postgres;Port=5432;Database=headroom;Username=headroom;Password=${POSTGRES_PASSWORD:?};Maximum Pool Size=25;GSS Encryption Mode=Disable
  HEADROOM_BROKER: amqp://headroom:${RABBITMQ_PASSWORD:?}@rabbitmq:5672
  OTEL_EXPORTER_OTLP_ENDPOINT: http://collector:4318
  OTEL_EXPORTER_OTLP_PROTOCOL: http/protobuf

x-service: &service
  build:
    context: .
    dockerfile: infra/Dockerfile
  restart: unless-stopped
  environment: *settings
  cap_drop: [ALL]
  healthcheck:
    test: bash /app/ready.sh 5080
    interval: 10s
    start_period: 60s
  depends_on:
    postgres:
      condition: service_healthy
    rabbitmq:
      condition: service_healthy

services:
  console:
    <<: *service
    command: serve --service console
    ports: ["127.0.0.1:5080:5080"]
    environment:
      <<: *settings
      HEADROOM_API_KEY: ${HEADROOM_API_KEY:?}
      HEADROOM_PUBLIC_URL: ${HEADROOM_PUBLIC_URL:-http://127.0.0.1:5080}
      HEADROOM_TRUSTED_PROXIES: ${HEADROOM_TRUSTED_PROXIES:-}
      HEADROOM_OIDC_AUTHORITY: ${HEADROOM_OIDC_AUTHORITY:-}
      HEADROOM_OIDC_CLIENT_ID: ${HEADROOM_OIDC_CLIENT_ID:-}
      HEADROOM_OIDC_CLIENT_SECRET: ${HEADROOM_OIDC_CLIENT_SECRET:-}
      HEADROOM_DEMAND_URL: http://demand:5080
      HEADROOM_POLICY_URL: http://policy:5080
      HEADROOM_UPGRADES_URL: http://upgrades:5080
      HEADROOM_SETTLEMENT_URL: http://settlement:5080

  demand:
    <<: *service
    command: serve --service demand
    environment:
      <<: *settings
      HEADROOM_WEBHOOK_NETWORKS: ${HEADROOM_WEBHOOK_NETWORKS:-}

  policy:
    <<: *service
    command: serve --service policy

  upgrades:
    <<: *service
    command: serve --service upgrades
    environment:
      <<: *settings
      HEADROOM_PUBLIC_URL: ${HEADROOM_PUBLIC_URL:-http://127.0.0.1:5080}
      HEADROOM_SMTP: ${HEADROOM_SMTP:-smtp://mail:1025}
      HEADROOM_MAIL_FROM: ${HEADROOM_MAIL_FROM:-upgrades@headroom.example}
      # The mail catcher has no TLS. A password is sent only over TLS whatever this says.
      HEADROOM_SMTP_TLS: ${HEADROOM_SMTP_TLS:-optional}
      HEADROOM_SMTP_CA: ${HEADROOM_SMTP_CA:-}
      HEADROOM_MAIL_RATE_LIMIT: ${HEADROOM_MAIL_RATE_LIMIT:-}
      HEADROOM_DKIM_KEY: ${HEADROOM_DKIM_KEY:-}
      HEADROOM_DKIM_SELECTOR: ${HEADROOM_DKIM_SELECTOR:-}
      HEADROOM_DKIM_DOMAIN: ${HEADROOM_DKIM_DOMAIN:-}

  settlement:
    <<: *service
    command: serve --service settlement

  postgres:
    image: postgres:17
    user: postgres
    # Keepalives free the locks of a replica whose machine has vanished.
    command: postgres -c max_connections=300 -c tcp_keepalives_idle=30 -c tcp_keepalives_interval=10 -c tcp_keepalives_count=3
    restart: unless-stopped
    environment:
      POSTGRES_USER: headroom
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username headroom
      interval: 3s
      retries: 40

  rabbitmq:
    image: rabbitmq:4
    user: rabbitmq
    # The broker keeps its queues under its host name.
    hostname: rabbitmq
    restart: unless-stopped
    environment:
      RABBITMQ_DEFAULT_USER: headroom
      RABBITMQ_DEFAULT_PASS: ${RABBITMQ_PASSWORD:?}
    volumes: ["rabbitmq:/var/lib/rabbitmq"]
    healthcheck:
      test: rabbitmq-diagnostics -q check_port_connectivity
      interval: 10s
      start_period: 60s

  mail:
    image: axllent/mailpit:v1.27
    user: nobody
    restart: unless-stopped
    ports: ["127.0.0.1:8025:8025"]
    healthcheck:
      test: /mailpit readyz

  # Its image has no shell, and so nothing to check its health with. Prometheus watches it instead.
  collector:
    image: otel/opentelemetry-collector:0.135.0
    user: "10001"
    restart: unless-stopped
    volumes: ["./infra/collector.yml:/etc/otelcol/config.yaml:ro"]

  traces:
    image: jaegertracing/jaeger:2.10.0
    user: "10001"
    restart: unless-stopped
    ports: ["127.0.0.1:16686:16686"]
    healthcheck:
      test: wget -q --spider http://127.0.0.1:16686

  prometheus:
    image: prom/prometheus:v3.5.0
    user: nobody
    restart: unless-stopped
    ports: ["127.0.0.1:9090:9090"]
    volumes: ["./infra/prometheus:/etc/prometheus:ro", "prometheus:/prometheus"]
    healthcheck:
      test: wget -q --spider http://127.0.0.1:9090/-/ready

  grafana:
    image: grafana/grafana:12.1.1
    user: "472"
    restart: unless-stopped
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
    volumes: ["./infra/grafana:/etc/grafana/provisioning:ro", "grafana:/var/lib/grafana"]
    healthcheck:
      test: wget -q --spider http://127.0.0.1:3000/api/health

volumes:
  postgres:
  rabbitmq:
  prometheus:
  grafana:
