# From the project's root: docker build -f ops/deploy/Dockerfile -t weft .
FROM node:20-bookworm-slim AS node

FROM maven:3-eclipse-temurin-17 AS build
COPY --from=node /usr/local/bin /usr/local/node/bin
COPY --from=node /usr/local/lib/node_modules /usr/local/node/lib/node_modules
ENV PATH=/usr/local/node/bin:$PATH
WORKDIR /source
COPY . .
RUN mvn -B -q -Dmaven.test.skip=true package

FROM eclipse-temurin:17-jre
RUN useradd --uid 10001 weft && install -d -o weft -m 700 /data
COPY --from=build /source/server/target/weft.jar /opt/weft.jar
USER 10001
ENV WEFT_HOST=0.0.0.0 WEFT_DATA=/data
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["java", "-jar", "/opt/weft.jar"]
CMD ["serve"]
