# docs/deployment.md has the steps. Only the API's port is open to the outside.
name: fleetfront

x-fleetfront: &fleetfront
  build: .
  restart: unless-stopped
  init: true
  stop_grace_period: 20s
  env_file:
    - path: .env
      required: false
  environment:
    FLEETFRONT_DATABASE_URL: postgresql://fleetfront@postgres:5432/fleetfront
    FLEETFRONT_BROKER_URL: redis://redis:6379/0
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_healthy

services:
  api:
    <<: *fleetfront
    command: [fleetfront, serve, --host, 0.0.0.0, --port, "8000", --no-worker]
    ports:
      - ${API_PORT:-8000}:8000
    volumes:
      - backups:/data
      - api-cache:/home/fleetfront/.cache
    healthcheck:
      test: [CMD, fleetfront, check, api]
      interval: 30s
      start_period: 60s

  worker:
    <<: *fleetfront
    command: [fleetfront, worker]
    cpu_shares: 128 # of 1024: pages stay quick in a search, as `nice` stops at the container
    volumes:
      - worker-cache:/home/fleetfront/.cache # the compiled solver
    healthcheck:
      test: [CMD, fleetfront, check, worker]
      interval: 30s
      start_period: 60s

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: fleetfront
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, fleetfront]
      interval: 5s
      retries: 12

  redis: # it holds only wake-up calls, so it needs no volume
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  database:
  backups:
  api-cache:
  worker-cache:
