# One process for each service, on PostgreSQL and RabbitMQ. docs/operations.md says which settings to give.
x-settings: &settings
  HEADROOM_DATABASE: Host=postgres;Database=headroom;Username=headroom;Password=${POSTGRES_PASSWORD:?};Maximum Pool Size=30;GSS Encryption Mode=Disable
  HEADROOM_BROKER: amqp://headroom:${RABBITMQ_PASSWORD:?}@rabbitmq
  OTEL_EXPORTER_OTLP_ENDPOINT: ${OTEL_EXPORTER_OTLP_ENDPOINT:-}

x-service: &service
  build:
    context: .
    dockerfile: infra/Dockerfile
  restart: unless-stopped
  environment: *settings
  depends_on:
    postgres:
      condition: service_healthy
    rabbitmq:
      condition: service_started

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
      HEADROOM_SMTP: ${HEADROOM_SMTP:-}
      HEADROOM_MAIL_FROM: ${HEADROOM_MAIL_FROM:-}
      HEADROOM_MAIL_RATE_LIMIT: ${HEADROOM_MAIL_RATE_LIMIT:-}
      HEADROOM_SMTP_TLS: ${HEADROOM_SMTP_TLS:-}
      HEADROOM_SMTP_CA: ${HEADROOM_SMTP_CA:-}
      HEADROOM_DKIM_KEY: ${HEADROOM_DKIM_KEY:-}
      HEADROOM_DKIM_SELECTOR: ${HEADROOM_DKIM_SELECTOR:-}
      HEADROOM_DKIM_DOMAIN: ${HEADROOM_DKIM_DOMAIN:-}

  settlement:
    <<: *service
    command: serve --service settlement

  postgres:
    image: postgres:17
    command: postgres -c max_connections=200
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
    # The broker keeps its queues under its host name.
    hostname: rabbitmq
    restart: unless-stopped
    environment:
      RABBITMQ_DEFAULT_USER: headroom
      RABBITMQ_DEFAULT_PASS: ${RABBITMQ_PASSWORD:?}
    volumes: ["rabbitmq:/var/lib/rabbitmq"]

volumes:
  postgres:
  rabbitmq:
