# PostgreSQL, Redis, the API and workers. docs/guides/containers.md explains it.
name: cris

x-cris: &cris
  build: .
  init: true
  restart: unless-stopped
  # Batches in hand get 20 seconds.
  stop_grace_period: 30s
  environment:
    DATABASE_URL: postgres://cris:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env, in letters and digits}@postgres/cris
    REDIS_URL: redis://redis:6379
    CRIS_TOKEN: ${CRIS_TOKEN:?set CRIS_TOKEN in .env}
    CRIS_OFFLINE: ${CRIS_OFFLINE:-0}
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }

services:
  api:
    <<: *cris
    command: serve
    # Loopback only, since the API has no TLS of its own.
    ports: ["127.0.0.1:${CRIS_PORT:-8080}:8080"]

  worker:
    <<: *cris
    command: worker
    # A worker has no HTTP. This shows that its configuration loads and that it reaches the database.
    healthcheck:
      test: [CMD, cris, status]
      interval: 30s
      timeout: 20s
      start_period: 60s

  postgres:
    image: postgres:18
    restart: unless-stopped
    # Each process of cris opens up to 8 connections.
    command: -c max_connections=200 -c shared_buffers=256MB -c max_wal_size=2GB -c random_page_cost=1.1
    shm_size: 256mb
    environment:
      POSTGRES_USER: cris
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env, in letters and digits}
    volumes: ["postgres:/var/lib/postgresql"]
    healthcheck:
      # Over TCP, which the server that only sets up a new volume does not listen on.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=cris]
      interval: 5s
      start_period: 60s

  redis:
    image: redis:7
    restart: unless-stopped
    # A job in cris-events is its event's only copy until a worker takes it.
    command: --appendonly yes --maxmemory-policy noeviction
    volumes: ["redis:/data"]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  postgres:
  redis:
