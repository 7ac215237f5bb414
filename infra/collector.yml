receivers:
  otlp:
    protocols:
      http:
        endpoint: 0.0.0.0:4318

processors:
  batch:

exporters:
  otlphttp/traces:
    endpoint: http://traces:4318
  # Prometheus scrapes the metrics, and the logs are on standard error. Put your own store here to send either elsewhere.
  nop:

service:
  pipelines:
    traces: { receivers: [otlp], processors: [batch], exporters: [otlphttp/traces] }
    metrics: { receivers: [otlp], exporters: [nop] }
    logs: { receivers: [otlp], exporters: [nop] }
  telemetry:
    metrics:
      readers:
        - pull:
            exporter:
              prometheus: { host: 0.0.0.0, port: 8888 }
