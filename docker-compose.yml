# Needs POSTGRES_PASSWORD and DELAYTIME_SERVER_TOKEN in .env, and a delaytime.yaml
# beside this file. See docs/deployment.md.
#
# The server gets every variable in .env, so keep secrets there. Ports 8080 and 5432 (or
# POSTGRES_PORT) are published on loopback only. After editing either file:
#
#   docker compose up --detach --force-recreate server
#
# In a new volume, delaytime's account is no superuser. The administrator is
# "docker compose exec postgres psql -U postgres". A volume from release 0.1.0 keeps its
# superuser until it is replaced in this way.

x-delaytime: &delaytime
  build: {context: ., args: {COMMIT: "${COMMIT:-}"}}
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # Long enough to finish a delivery that has begun.
  stop_grace_period: 30s
  depends_on:
    postgres: {condition: service_healthy}
  logging: &logging
    driver: json-file
    options: {max-size: 10m, max-file: "5"}

x-database: &database
  DELAYTIME_DATABASE_URL: postgres://delaytime@postgres/delaytime?sslmode=disable
  PGPASSWORD: ${POSTGRES_PASSWORD:?set it in .env}

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    ports: ["127.0.0.1:${POSTGRES_PORT:-5432}:5432"]
    volumes:
      - database:/var/lib/postgresql/data
      - {type: bind, source: ./packaging/compose-init.sql, target: /docker-entrypoint-initdb.d/delaytime.sql, read_only: true}
    healthcheck:
      # Over TCP, since the image's first start runs a temporary server on the socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=delaytime]
      interval: 5s
      retries: 20
    logging: *logging

  server:
    <<: *delaytime
    # The tokens, and any variable that delaytime.yaml names.
    env_file: .env
    environment:
      <<: *database
      DELAYTIME_SERVER_TOKEN: ${DELAYTIME_SERVER_TOKEN:?set it in .env}
    ports: ["127.0.0.1:8080:8080"]
    volumes:
      - {type: bind, source: ./delaytime.yaml, target: /plant/delaytime.yaml, read_only: true}
      - inbox:/plant/inbox
      # Large workbooks are unpacked here.
      - /tmp
    healthcheck:
      test: [CMD, delaytime, health]
      interval: 30s
      start_period: 1m

  worker:
    <<: *delaytime
    command: [worker]
    environment: *database

volumes:
  database:
  inbox:
