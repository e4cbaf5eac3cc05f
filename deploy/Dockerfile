# From the top of the repository: docker build -f deploy/Dockerfile -t invcong .

FROM debian:12-slim AS build
WORKDIR /source
COPY scripts/setup scripts/packages.txt scripts/
RUN scripts/setup build package
COPY . .
RUN scripts/build && cpack --config build/CPackConfig.cmake -B /packages && mv /packages/*.deb /invcong.deb

FROM debian:12-slim
COPY --from=build /invcong.deb /tmp/
RUN useradd --uid 10001 --home-dir /var/lib/invcong --shell /usr/sbin/nologin invcong \
 && install -d -o invcong -g invcong -m 700 /var/lib/invcong \
 && apt-get update -qq \
 && DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends /tmp/invcong.deb \
 && rm -rf /tmp/invcong.deb /var/lib/apt/lists/*
USER 10001
# At this address the server starts only if it is given a certificate and requires tokens.
ENV INVCONGD_LISTEN=0.0.0.0:50051 INVCONGD_DATA_DIR=/var/lib/invcong XDG_CACHE_HOME=/tmp
VOLUME /var/lib/invcong
EXPOSE 50051
HEALTHCHECK --interval=15s --timeout=10s --start-period=10s CMD ["invcongd", "health"]
ENTRYPOINT ["invcongd"]
