# Without DATABASE_URL the image runs the npm copy of PostgreSQL, which needs glibc, so Alpine will not do. Debian's own
# server is not installed: it is an older major version, and cannot open the volumes that this image has written.
FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --include=optional --ignore-scripts --no-audit --no-fund
COPY . .
RUN node scripts/build.mjs && npm prune --omit=dev --ignore-scripts --no-audit --no-fund

FROM node:22-bookworm-slim
COPY --from=build /app /app
RUN ln -s /app/dist/src/cli/main.js /usr/local/bin/cris && install -d -o node -g node /data
ENV NODE_ENV=production CRIS_HOST=0.0.0.0 CRIS_DATA_DIR=/data
USER node
# A cris.config.yaml that is mounted here is found without CRIS_CONFIG.
WORKDIR /data
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:' + (process.env.CRIS_PORT || 8080) + '/readyz').then((reply) => process.exit(reply.ok ? 0 : 1))"]
ENTRYPOINT ["cris"]
CMD ["serve"]
