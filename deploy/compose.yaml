# cp linden.env.example linden.env, fill it in, then: docker compose up -d
name: linden

services:
  linden:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    env_file: linden.env
    environment:
      REDIS_URL: redis://redis:6379
    # Socket Mode and the gateway need no port. For HTTP and web pages, put a TLS proxy in front of this one.
    ports:
      - 127.0.0.1:8080:8080
    networks: [default, storage]
    depends_on:
      redis:
        condition: service_healthy
    restart: unless-stopped
    stop_grace_period: 30s
    mem_limit: 1g
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]

  redis:
    image: redis:7.4-alpine
    # Each write is on disk before it is confirmed, and none is evicted.
    command: [redis-server, --appendonly, "yes", --appendfsync, always, --maxmemory-policy, noeviction]
    user: redis
    volumes:
      - redis:/data
    # Only linden is on this network, so Redis has no password.
    networks: [storage]
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 5s
      start_period: 1m
    restart: unless-stopped
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]

networks:
  storage:
    internal: true

volumes:
  redis:
