# sitemeta on one machine: `docker compose up`, then http://localhost:8080.
# The API token: `docker compose exec index cat /secrets/api-token`.
# Your own settings go in a file named sitemeta.env beside this one. See docs/deploy.md.
name: sitemeta

x-environment: &environment
  KAFKA_BOOTSTRAP_SERVERS: kafka:19092
  SITEMETA_HTTP_HOST: 0.0.0.0
  SITEMETA_HTTP_PORT: "8080"
  SITEMETA_LOG_FORMAT: json
  SITEMETA_REPLICATION: "1"

x-service: &service
  environment: *environment
  env_file:
    - path: sitemeta.env
      required: false
  depends_on:
    kafka:
      condition: service_healthy
  restart: unless-stopped
  stop_grace_period: 60s
  mem_limit: 1536m
  read_only: true
  # The compression library is unpacked here and loaded, which Docker's default noexec forbids.
  tmpfs: ["/tmp:exec,mode=1777,size=256m"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  healthcheck:
    # The image has no HTTP client.
    test:
      - CMD
      - bash
      - -c
      - >-
        exec 3<>/dev/tcp/127.0.0.1/$$SITEMETA_HTTP_PORT &&
        printf 'GET /health/readiness HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n' >&3 &&
        read -r _ status _ <&3 && [ "$$status" = 200 ]
    interval: 10s
    timeout: 5s
    start_period: 90s

services:
  secrets:
    image: postgres:17.11-bookworm
    network_mode: none
    entrypoint:
      - bash
      - -euc
      - |
        for name in api-token database-password; do
          [ -s "/secrets/$$name" ] || od -An -N24 -tx1 /dev/urandom | tr -d ' \n' > "/secrets/$$name"
        done
    volumes: ["secrets:/secrets"]

  kafka:
    image: apache/kafka:4.3.2
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: SERVICES
      KAFKA_LISTENERS: SERVICES://:19092,HOST://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: SERVICES://kafka:19092,HOST://127.0.0.1:${KAFKA_HOST_PORT:-9092}
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: SERVICES:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
    ports: ["127.0.0.1:${KAFKA_HOST_PORT:-9092}:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      # Kafka's own tools would start a JVM for each check.
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/19092"]
      interval: 5s
      timeout: 5s
      start_period: 90s

  postgres:
    image: postgres:17.11-bookworm
    restart: unless-stopped
    depends_on:
      secrets:
        condition: service_completed_successfully
    command: [postgres, -c, shared_buffers=512MB, -c, max_wal_size=4GB]
    shm_size: 256m
    environment:
      POSTGRES_DB: sitemeta
      POSTGRES_USER: sitemeta
      POSTGRES_PASSWORD_FILE: /secrets/database-password
    volumes: ["postgres:/var/lib/postgresql/data", "secrets:/secrets:ro"]
    healthcheck:
      # Over TCP, because the temporary server of the first start listens on the socket only.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, sitemeta]
      interval: 5s
      timeout: 5s
      start_period: 60s

  fetcher:
    <<: *service
    image: ${IMAGE_PREFIX:-sitemeta}/fetcher:${IMAGE_TAG:-0.1.0}
    pull_policy: build
    build: {context: ., dockerfile: deploy/Dockerfile, target: fetcher}

  parser:
    <<: *service
    image: ${IMAGE_PREFIX:-sitemeta}/parser:${IMAGE_TAG:-0.1.0}
    pull_policy: build
    build: {context: ., dockerfile: deploy/Dockerfile, target: parser}
    mem_limit: 2g

  index:
    <<: *service
    image: ${IMAGE_PREFIX:-sitemeta}/index:${IMAGE_TAG:-0.1.0}
    pull_policy: build
    build: {context: ., dockerfile: deploy/Dockerfile, target: index}
    depends_on:
      kafka:
        condition: service_healthy
      postgres:
        condition: service_healthy
    environment:
      <<: *environment
      SITEMETA_DATABASE_URL: jdbc:postgresql://postgres:5432/sitemeta
      SITEMETA_DATABASE_USER: sitemeta
      SITEMETA_DATABASE_PASSWORD_FILE: /secrets/database-password
      SITEMETA_API_TOKEN_FILE: /secrets/api-token
      # Reads need no token, so a page that rebinds its own name to loopback must get no answer.
      SITEMETA_API_HOSTS: index
    ports: ["127.0.0.1:${HTTP_HOST_PORT:-8080}:8080"]
    volumes: ["secrets:/secrets:ro"]

volumes:
  kafka:
  postgres:
  secrets:
