# The stack of `./rescind up` in containers. docs/reference/sandbox.md shows how to make the three secrets it needs.

x-service: &service
  restart: unless-stopped
  mem_limit: 512m
  healthcheck:
    test: ["CMD", "curl", "-fsS", "-o", "/dev/null", "http://127.0.0.1:8080/q/health/ready"]
    interval: 3s
    timeout: 3s
    retries: 10
    start_period: 60s

# Tokens name the URL that clients on the host use, which no container can reach; so keys have a URL of their own.
x-environment: &environment
  RESCIND_ISSUER: http://127.0.0.1:8080
  RESCIND_JWKS_URL: http://auth:8080/.well-known/jwks.json
  KAFKA_BOOTSTRAP_SERVERS: kafka:9092

x-orders: &orders
  <<: *service
  build:
    context: .
    target: orders
  environment:
    <<: *environment
    RESCIND_TOKEN_URL: http://auth:8080/oauth/token
    RESCIND_SAML_RECIPIENTS: http://127.0.0.1:8081,http://127.0.0.1:8082
    QUARKUS_CONFIG_LOCATIONS: /client/orders.properties
  volumes:
    - orders-client:/client:ro
  depends_on:
    orders-topics:
      condition: service_completed_successfully
    orders-client:
      condition: service_completed_successfully

services:
  kafka:
    image: apache/kafka:4.1.2
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INTERNAL://:9092,HOST://:8090,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: INTERNAL://kafka:9092,HOST://127.0.0.1:8090
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INTERNAL:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INTERNAL
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_HEAP_OPTS: -Xmx512m
    ports:
      - 127.0.0.1:8090:8090
    volumes:
      - kafka:/var/lib/kafka/data
    healthcheck:
      test: ["CMD", "/opt/kafka/bin/kafka-topics.sh", "--bootstrap-server", "kafka:9092", "--list"]
      interval: 10s
      timeout: 20s
      retries: 6
      start_period: 30s

  redis:
    image: redis:7.4-alpine
    restart: unless-stopped
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it to a random string}
    # Through standard input, which keeps the password off the command line.
    command:
      - sh
      - -c
      - |
        exec docker-entrypoint.sh redis-server - <<CONFIG
        appendonly yes
        appendfsync always
        maxmemory-policy noeviction
        requirepass "$$REDISCLI_AUTH"
        CONFIG
    ports:
      - 127.0.0.1:8091:6379
    volumes:
      - redis:/data
    healthcheck:
      test: ["CMD-SHELL", "redis-cli ping | grep -q PONG"]
      interval: 3s
      timeout: 3s
      retries: 20

  auth:
    <<: *service
    build:
      context: .
      target: auth-service
    environment:
      <<: *environment
      QUARKUS_REDIS_HOSTS: redis://redis:6379
      QUARKUS_REDIS_PASSWORD: ${REDIS_PASSWORD:?set it to a random string}
      RESCIND_MASTER_KEY: ${RESCIND_MASTER_KEY:?set it to 32 or more random characters}
      RESCIND_ADMIN_EMAIL: ${RESCIND_ADMIN_EMAIL:-admin@example.org}
      RESCIND_ADMIN_PASSWORD: ${RESCIND_ADMIN_PASSWORD:?set it to the password of the first admin}
      RESCIND_SIGNUP_ENABLED: "true"
    ports:
      - 127.0.0.1:8080:8080
    depends_on:
      kafka:
        condition: service_healthy
      redis:
        condition: service_healthy

  # These two do once what an operator would, and exit.
  orders-topics:
    image: apache/kafka:4.1.2
    entrypoint:
      - sh
      - -ec
      - |
        for topic in orders orders.fulfilled orders.denied; do
          /opt/kafka/bin/kafka-topics.sh --bootstrap-server kafka:9092 --create --if-not-exists --topic "$$topic"
        done
    command: []
    depends_on:
      kafka:
        condition: service_healthy

  orders-client:
    build:
      context: .
      target: orders
    entrypoint: ["bash", "register.sh", "http://auth:8080", "/client/orders.properties"]
    environment:
      RESCIND_ADMIN_EMAIL: ${RESCIND_ADMIN_EMAIL:-admin@example.org}
      RESCIND_ADMIN_PASSWORD: ${RESCIND_ADMIN_PASSWORD:?set it to the password of the first admin}
    volumes:
      - orders-client:/client
    depends_on:
      auth:
        condition: service_healthy

  orders-1:
    <<: *orders
    ports:
      - 127.0.0.1:8081:8080

  orders-2:
    <<: *orders
    ports:
      - 127.0.0.1:8082:8080

  gateway:
    <<: *service
    build:
      context: .
      target: gateway
    environment: *environment
    ports:
      - 127.0.0.1:8083:8080
    depends_on:
      auth:
        condition: service_healthy

volumes:
  kafka:
  redis:
  orders-client:
