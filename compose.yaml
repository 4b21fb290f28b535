# Kerfwise for a company. docs/deployment.md says what to put in .env beside this file.
name: kerfwise

x-kerfwise: &kerfwise
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 20s
  env_file: .env
  environment:
    DATABASE_URL: postgres://kerfwise:${POSTGRES_PASSWORD:?set it in .env}@database/kerfwise
    REDIS_URL: redis://redis
    # The host's proxy reaches the container from Docker's private network.
    KERFWISE_PROXIES: 10.0.0.0/8,172.16.0.0/12,192.168.0.0/16
  depends_on:
    database:
      condition: service_healthy
    redis:
      condition: service_started

services:
  web:
    <<: *kerfwise
    command: [serve, --host, 0.0.0.0, --workers, "0"]
    ports: ["127.0.0.1:8000:8000"]
    volumes: ["data:/data"]

  worker:
    <<: *kerfwise
    command: [worker]
    deploy:
      replicas: 2
    healthcheck:
      disable: true # it serves no pages; the status page shows its heartbeat

  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: kerfwise
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, kerfwise]
      interval: 5s
      retries: 20

  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, ""] # it holds nothing that needs keeping

volumes:
  data:
  database:
