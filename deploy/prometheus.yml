global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: invcong
    # In docker-compose.yml the one server, or each replica, answers to this name.
    dns_sd_configs:
      - {names: [servers], type: A, port: 9464}
