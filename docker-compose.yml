# Run deploy/setup, and then deploy/compose up -d. docs/deployment.md has the rest.
# For replicas, deploy/setup puts COMPOSE_PROFILES=replicas and INVCONG_SINGLE_SERVER=0 into .env.

x-locked-down: &locked-down
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-server: &server
  <<: *locked-down
  build: {context: ., dockerfile: deploy/Dockerfile}
  tmpfs: [/tmp]
  # The store of the single server. A replica has it only so that it can copy it into PostgreSQL.
  volumes: ["data:/var/lib/invcong"]
  # The server takes 60% of this for jobs and cache.
  mem_limit: ${INVCONG_CONTAINER_MEMORY:-4g}
  stop_grace_period: 30s
  networks:
    default:
      aliases: [servers]

x-settings: &settings
  INVCONGD_TLS_CERT: /run/secrets/certificate
  INVCONGD_TLS_KEY: /run/secrets/key
  INVCONGD_REQUIRE_TOKENS: "true"
  # Only the other containers reach this port.
  INVCONGD_METRICS_LISTEN: 0.0.0.0:9464

x-replica: &replica
  <<: *server
  profiles: [replicas]
  secrets: [certificate, key, postgres_service]
  environment:
    <<: *settings
    INVCONGD_DATA_DIR: ""
    INVCONGD_STORE: postgresql://invcong@postgres/invcong?service=invcong
    PGSERVICEFILE: /run/secrets/postgres_service
  depends_on:
    postgres: {condition: service_healthy}

services:
  invcongd:
    <<: *server
    environment: *settings
    secrets: [certificate, key]
    deploy:
      replicas: ${INVCONG_SINGLE_SERVER:-1}
    ports: ["${INVCONG_PORT:-50051}:50051"]

  prometheus:
    <<: *locked-down
    image: prom/prometheus:v2.53.3
    mem_limit: 512m
    volumes:
      - ./deploy/prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ./deploy/alerts.yml:/etc/prometheus/alerts.yml:ro
      - metrics:/prometheus
    ports: ["127.0.0.1:9090:9090"]

  replica-1: *replica
  replica-2: *replica

  postgres:
    profiles: [replicas]
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: invcong
      POSTGRES_PASSWORD_FILE: /run/secrets/postgres_password
    secrets: [postgres_password]
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, invcong]
      interval: 5s
      retries: 12

  proxy:
    <<: *locked-down
    profiles: [replicas]
    image: haproxy:2.6
    environment:
      PROXY_LISTEN: ":50051"
      PROXY_PEM: /run/secrets/proxy_pem
      REPLICA_CA: /run/secrets/proxy_pem
      REPLICA_1: replica-1:50051
      REPLICA_2: replica-2:50051
    secrets: [proxy_pem]
    volumes:
      - ./deploy/haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro
      - ./deploy/haproxy.cfg.lua:/usr/local/etc/haproxy/haproxy.cfg.lua:ro
    ports: ["${INVCONG_PORT:-50051}:50051"]
    depends_on: [replica-1, replica-2]

secrets:
  certificate: {file: deploy/secrets/server.crt}
  key: {file: deploy/secrets/server.key}
  proxy_pem: {file: deploy/secrets/proxy.pem}
  postgres_password: {file: deploy/secrets/postgres-password}
  postgres_service: {file: deploy/secrets/postgres-service}

volumes:
  data:
  metrics:
  postgres:
