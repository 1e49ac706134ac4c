FROM eclipse-temurin:17-jdk AS build
WORKDIR /source
COPY . .
RUN ./mvnw --batch-mode --quiet -Dquick -Dmaven.test.skip --projects src/server --also-make package

FROM eclipse-temurin:17-jre
RUN useradd --system --uid 10001 motiondex && install -d -o motiondex -m 700 /data
COPY --from=build /source/src/server/target/motiondex-server.jar /opt/motiondex-server.jar
USER motiondex
ENV LC_ALL=C.UTF-8
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["java", "--add-modules=jdk.incubator.vector", "-XX:MaxRAMPercentage=70", "-jar", "/opt/motiondex-server.jar"]
CMD ["serve", "--bind", "0.0.0.0", "--data-dir", "/data"]
