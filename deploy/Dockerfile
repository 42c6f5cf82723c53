# The images of the three services, as the targets fetcher, parser and index.
# `docker compose build` builds all three.

FROM maven:3.9.11-eclipse-temurin-17 AS jars
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2,sharing=locked \
    mvn -B -ntp -Dmaven.test.skip=true -pl fetcher-service,parser-service,index-service -am package

FROM maven:3.9.11-eclipse-temurin-17 AS runtime
# Several of these are loaded by name, so jdeps would miss them: the charsets of old pages, the
# names of countries, days and months in other languages, the elliptic curves of TLS, and the SASL
# mechanisms. Micronaut fails every request without jdk.jfr.
ARG MODULES=java.se,jdk.charsets,jdk.crypto.ec,jdk.jfr,jdk.localedata,jdk.management,jdk.naming.dns,jdk.net,jdk.security.auth,jdk.security.jgss,jdk.unsupported,jdk.zipfs
RUN jlink --add-modules "$MODULES" --strip-java-debug-attributes --no-header-files --no-man-pages \
      --compress=2 --output /opt/java \
    && /opt/java/bin/java -Xshare:dump

FROM debian:12.11-slim AS service
COPY --from=runtime /opt/java /opt/java
ENV PATH=/opt/java/bin:$PATH
ENV LANG=C.UTF-8
ENV SITEMETA_HTTP_HOST=0.0.0.0
ENV SITEMETA_HTTP_PORT=8080
ENV SITEMETA_LOG_FORMAT=json
USER 10001:10001
EXPOSE 8080
# The rest of the limit is for thread stacks, code and network buffers.
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=65", "-XX:+ExitOnOutOfMemoryError"]
CMD ["-jar", "/app/service.jar"]

FROM service AS fetcher
COPY --from=jars /source/fetcher-service/target/sitemeta-fetcher-service.jar /app/service.jar

FROM service AS parser
COPY --from=jars /source/parser-service/target/sitemeta-parser-service.jar /app/service.jar

FROM service AS index
COPY --from=jars /source/index-service/target/sitemeta-index-service.jar /app/service.jar
