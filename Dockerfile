# The image of one service: docker build --build-arg SERVICE=sst -t seamark/sst .
# The first stage is the same for all seven, so it is built once.
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn --batch-mode --no-transfer-progress -Dmaven.test.skip=true --projects '!station,!system-tests' package

FROM eclipse-temurin:17-jre
RUN apt-get update \
    && apt-get install --yes --no-install-recommends curl \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --user-group --no-create-home --shell /usr/sbin/nologin seamark
ARG SERVICE
COPY --from=build /source/${SERVICE}-service/target/quarkus-app /opt/seamark
COPY LICENSE NOTICE /opt/seamark/
# The heap's share of the memory limit. Ingest leaves room for the process that converts GRIB, HDF4 and GeoTIFF.
RUN if [ "$SERVICE" = ingest ]; then share=50; else share=70; fi \
    && echo "-XX:MaxRAMPercentage=$share" > /opt/seamark/heap.options
# A number, so that Kubernetes can see that it is not root.
USER 10001
ENV SEAMARK_HTTP_HOST=0.0.0.0
ENV SEAMARK_HTTP_PORT=8080
ENV LC_ALL=C.UTF-8
EXPOSE 8080
HEALTHCHECK --interval=15s --timeout=10s --start-period=2m \
    CMD ["curl", "--fail", "--silent", "http://127.0.0.1:8080/q/health/ready"]
ENTRYPOINT ["java", "-XX:+UseParallelGC", "@/opt/seamark/heap.options", "-XX:GCTimeRatio=9", "-XX:NewRatio=7", \
            "-XX:Tier3InvocationThreshold=60", "-XX:Tier3BackEdgeThreshold=5000", \
            "-XX:Tier4InvocationThreshold=30000", "-XX:Tier4MinInvocationThreshold=2000", \
            "-XX:Tier4CompileThreshold=60000", "-XX:Tier4BackEdgeThreshold=100000", \
            "-jar", "/opt/seamark/quarkus-run.jar"]
