# Three nodes and their database: WEFT_DB_PASSWORD=… docker compose -f ops/deploy/compose.yaml up
# Only the HTTP ports are published, and only on loopback. Member traffic stays on Compose's network.
name: weft

x-environment: &environment
  WEFT_JOURNAL: jdbc:postgresql://database/weft?user=weft&password=${WEFT_DB_PASSWORD:?choose a password of letters and digits}
  WEFT_JOIN: node1:5701,node2:5701,node3:5701

x-node: &node
  build:
    context: ../..
    dockerfile: ops/deploy/Dockerfile
  restart: unless-stopped
  stop_grace_period: 60s
  depends_on:
    database:
      condition: service_healthy

services:
  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: weft
      POSTGRES_PASSWORD: ${WEFT_DB_PASSWORD}
    volumes:
      - journal:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=weft]
      interval: 2s
      retries: 30

  node1:
    <<: *node
    environment:
      <<: *environment
      WEFT_CLUSTER: node1:5701
    ports: ["127.0.0.1:8081:8080"]

  node2:
    <<: *node
    environment:
      <<: *environment
      WEFT_CLUSTER: node2:5701
    ports: ["127.0.0.1:8082:8080"]

  node3:
    <<: *node
    environment:
      <<: *environment
      WEFT_CLUSTER: node3:5701
    ports: ["127.0.0.1:8083:8080"]

volumes:
  journal:
