# From the root of a clone: docker build -f docker/Dockerfile -t dredge .
ARG BUILDER=maven:3.9-eclipse-temurin-17
# Any image with Java 17 or later and bash.
ARG BASE=eclipse-temurin:17-jre

FROM ${BUILDER} AS build
WORKDIR /src
COPY . .
# A dredge.jar at the root of the context is used as it is.
RUN if [ ! -f dredge.jar ]; then \
      mvn --batch-mode --quiet -Dquick -Dmaven.test.skip=true --projects server --also-make package \
      && cp server/target/dredge.jar .; \
    fi \
    && chmod 755 docker/entrypoint docker/healthcheck

FROM ${BASE}
COPY --from=build /src/dredge.jar /src/docker/entrypoint /src/docker/healthcheck /opt/dredge/
COPY --from=build /src/examples/shop /opt/dredge/examples/shop
RUN chmod -R a+rX /opt/dredge && mkdir /data && chown 10001:0 /data && chmod 770 /data
USER 10001:0
WORKDIR /data
VOLUME /data
# The server refuses to start until DREDGE_USERS names a user file or DREDGE_NO_AUTH is true.
ENV DREDGE_DATA=/data DREDGE_HOST=0.0.0.0 DREDGE_PORT=7373
EXPOSE 7373
HEALTHCHECK --interval=15s --timeout=5s --start-period=10m CMD ["/opt/dredge/healthcheck"]
ENTRYPOINT ["/opt/dredge/entrypoint"]
CMD ["serve"]
