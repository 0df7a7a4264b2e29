# One file with a target for each service, so that they share one Maven build:
#   docker build --target auth-service .
#   docker build --target gateway .
#   docker build --target orders .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn -B -ntp -q -Dquick -DskipTests -pl auth-service,gateway,examples/orders -am package

# Not Alpine: the native crypto provider needs glibc.
FROM eclipse-temurin:17-jre-jammy AS runtime
RUN apt-get update \
    && apt-get install -y --no-install-recommends curl \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 rescind
USER 10001
WORKDIR /app
ENV QUARKUS_HTTP_HOST=0.0.0.0 QUARKUS_HTTP_PORT=8080
EXPOSE 8080

FROM runtime AS orders
# A new volume takes its owner from this folder, where register.sh leaves the client key.
USER root
RUN install -d -o rescind -m 700 /client
USER 10001
COPY examples/orders/register.sh ./
COPY --from=build /src/examples/orders/target/quarkus-app/ ./
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=60", "-XX:+ExitOnOutOfMemoryError", "-jar", "quarkus-run.jar"]

FROM runtime AS server
USER root
RUN install -d -o rescind class-data
USER 10001
COPY config/run config/class-data config/prepare bin/
ENV JAVA_OPTS=-XX:MaxRAMPercentage=60
ENTRYPOINT ["bin/run"]

FROM server AS gateway
COPY --from=build /src/gateway/target/quarkus-app/ ./
RUN bin/prepare

FROM server AS auth-service
COPY --from=build /src/auth-service/target/quarkus-app/ ./
RUN bin/prepare
