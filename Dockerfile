FROM node:20.20.2-bookworm-slim AS build
WORKDIR /build
COPY . .
RUN npm ci --ignore-scripts && npm pack && tar -xzf grosz-*.tgz && npm prune --omit=dev --ignore-scripts

FROM node:20.20.2-bookworm-slim
ENV NODE_ENV=production
COPY --from=build /build/package /opt/grosz
COPY --from=build /build/node_modules /opt/grosz/node_modules
RUN chmod +x /opt/grosz/dist/command/grosz.js \
  && ln -s /opt/grosz/dist/command/grosz.js /usr/local/bin/grosz \
  && install -d -o node -g node /data
USER node
# An embedded store and the PDFs go here.
WORKDIR /data
ENTRYPOINT ["grosz"]
CMD ["--help"]
