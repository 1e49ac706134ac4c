# Two servers on one PostgreSQL. Set POSTGRES_PASSWORD (letters and digits) and MOTIONDEX_ADMIN_TOKEN first.
services:
  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: motiondex
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
      POSTGRES_INITDB_ARGS: --data-checksums
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username motiondex
      interval: 2s
      retries: 30

  server: &server
    build: .
    restart: unless-stopped
    depends_on:
      database:
        condition: service_healthy
    environment:
      MOTIONDEX_DATABASE_URL: jdbc:postgresql://database/motiondex?user=motiondex&password=${POSTGRES_PASSWORD:?}
      MOTIONDEX_ADMIN_TOKEN: ${MOTIONDEX_ADMIN_TOKEN:?}
    ports:
      - 127.0.0.1:8080:8080

  second-server:
    <<: *server
    ports:
      - 127.0.0.1:8081:8080

volumes:
  database:
