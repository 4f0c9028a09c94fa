# This image has not been built. Its steps were run without Docker: see docs/deployment.md.

FROM node:24-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
# The install scripts would only fetch a second Node, and build before the source is here.
RUN npm ci --include=dev --omit=optional --ignore-scripts --no-audit --no-fund
COPY nest-cli.json tsconfig.json ./
COPY src src
COPY assets assets
COPY scripts scripts
RUN node node_modules/@nestjs/cli/bin/nest.js build \
  && node scripts/build-verifier.js \
  && node scripts/copy-assets.js

FROM node:24-slim AS dependencies
WORKDIR /app
COPY package.json package-lock.json ./
# The production install. It has no embedded PostgreSQL, so the image needs DATABASE_URL.
RUN npm ci --omit=dev --omit=optional --ignore-scripts --no-audit --no-fund

FROM node:24-slim
ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000
WORKDIR /app
COPY --from=dependencies /app/node_modules node_modules
COPY package.json LICENSE ./
COPY assets assets
COPY bin bin
COPY migrations migrations
COPY --from=build /app/dist dist
RUN ln -s /app/bin/grantkeeper.js /usr/local/bin/grantkeeper
USER node
EXPOSE 3000
HEALTHCHECK --interval=15s --timeout=5s --start-period=30s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/health/ready`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
CMD ["grantkeeper", "serve"]
