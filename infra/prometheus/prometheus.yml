global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  # A service's name has an address for each of its replicas.
  - job_name: headroom
    dns_sd_configs:
      - names: [console, demand, policy, upgrades, settlement]
        type: A
        port: 5080

  - job_name: collector
    static_configs:
      - targets: ["collector:8888"]
