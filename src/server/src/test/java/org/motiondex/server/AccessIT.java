package org.motiondex.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.swagger.v3.oas.models.PathItem;
import io.swagger.v3.parser.OpenAPIV3Parser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.motiondex.mining.Simulation;
import org.motiondex.server.access.Needs;
import org.motiondex.server.service.Sha256;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.TestServer;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import tools.jackson.databind.JsonNode;

/** Every route of the contract against every role, and against a token for another collection. */
class AccessIT {
    private static final Map<String, List<String>> RIGHTS = Map.of(
            "admin", List.of("read", "upload", "write", "admin"),
            "write", List.of("read", "upload", "write"),
            "upload-only", List.of("upload"),
            "read", List.of("read"));

    private final Api api = TestServer.api();

    private record Route(String method, String path, String needs) {
        String with(Map<String, String> values) {
            return Pattern.compile("\\{(\\w+)}")
                    .matcher(path)
                    .replaceAll(variable -> values.getOrDefault(
                            variable.group(1), UUID.randomUUID().toString()));
        }
    }

    private static List<Route> contract() {
        Map<String, PathItem> paths = new OpenAPIV3Parser()
                .read(TestServer.ROOT.resolve("openapi.yaml").toString())
                .getPaths();
        List<Route> routes = new ArrayList<>();
        paths.forEach((path, item) -> item.readOperationsMap()
                .forEach((method, operation) -> routes.add(new Route(
                        method.name(), path, (String) operation.getExtensions().get("x-needs")))));
        return routes;
    }

    @Test
    void theContractHasExactlyTheServersRoutesAndTheirRights() {
        List<Route> served = new ArrayList<>();
        TestServer.shared()
                .part(DispatcherServlet.class)
                .getWebApplicationContext()
                .getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
                .getHandlerMethods()
                .forEach((mapping, handler) -> {
                    for (String path : mapping.getPatternValues()) {
                        if (handler.getBeanType().getName().startsWith("org.motiondex")) {
                            String needs = handler.getMethodAnnotation(Needs.class)
                                    .value()
                                    .name()
                                    .toLowerCase(Locale.ROOT);
                            mapping.getMethodsCondition()
                                    .getMethods()
                                    .forEach(method -> served.add(
                                            new Route(method.name(), path.replaceFirst("^/api/v1", ""), needs)));
                        }
                    }
                });
        assertThat(new HashSet<>(served)).containsExactlyInAnyOrderElementsOf(contract());
    }

    @Test
    void eachRoleReachesItsRoutesAndNoOthers() {
        RIGHTS.forEach((role, rights) -> {
            Api caller = api.as(api.token(role, null));
            for (Route route : contract()) {
                int status =
                        caller.call(route.method(), route.with(Map.of()), null).status();
                assertThat(status).as("%s as %s", route, role).isNotIn(401, 500);
                assertThat(status == 403)
                        .as("%s is forbidden to %s", route, role)
                        .isEqualTo(!rights.contains(route.needs())
                                && !route.needs().equals("any"));
            }
        });
    }

    @Test
    void noRouteAnswersWithoutAValidToken() {
        JsonNode revoked = api.post("/tokens", Map.of("role", "admin")).expect(201);
        api.as(revoked.path("token").asString()).get("/tokens").ok();
        api.delete("/tokens/" + revoked.path("id").asString()).expect(204);
        for (String token : Arrays.asList(null, "wrong", revoked.path("token").asString())) {
            for (Route route : contract()) {
                Api.Answer answer = api.as(token).call(route.method(), route.with(Map.of()), null);
                assertThat(answer.status()).as(route.toString()).isEqualTo(401);
                assertThat(answer.header("WWW-Authenticate")).startsWith("Bearer");
            }
            for (String path : List.of(
                    "/actuator/prometheus",
                    "/nothing",
                    "/webjars/../api/v1/tokens",
                    "/docs/%2e%2e/actuator/prometheus")) {
                assertThat(api.as(token).outside("GET", path, null).status())
                        .as(path)
                        .isEqualTo(401);
            }
        }
    }

    @Test
    void aTokenForOneCollectionReachesNothingInAnother() {
        String other = TestServer.trained();
        String recording = api.get(other + "/recordings").each("id").get(0);
        Map<String, String> ids = Map.of(
                "collection", Api.nameOf(other),
                "recording", recording,
                "label",
                        api.get("/recordings/" + recording + "/labels")
                                .each("id")
                                .get(0),
                "model", api.get(other + "/models").each("id").get(0),
                "job", api.get(other + "/jobs").each("id").get(0),
                "token",
                        api.post("/tokens", Map.of("role", "read", "collection", Api.nameOf(other)))
                                .expect(201)
                                .path("id")
                                .asString(),
                "template", "walk");
        String own = api.collectionOf(Simulation.smallCorpus(1));
        api.train(own, Map.of());
        for (String role : RIGHTS.keySet()) {
            Api caller = api.as(api.token(role, own));
            contract().stream()
                    .filter(route -> route.path().contains("{"))
                    .forEach(route -> assertThat(caller.call(route.method(), route.with(ids), null)
                                    .status())
                            .as("%s as %s", route, role)
                            .isIn(403, 404));
        }
        Api admin = api.as(api.token("admin", own));
        admin.post(own + "/classify", Map.of("recordingId", recording)).problem(404);
        admin.post(own + "/search/similar", Map.of("recordingId", recording)).problem(404);
        admin.post("/tokens", Map.of("role", "read")).problem(403);
        assertThat(admin.get("/collections").each("name")).containsExactly(Api.nameOf(own));
        assertThat(admin.get("/tokens").each("collection")).containsOnly(Api.nameOf(own));
        admin.get("/recordings/" + admin.get(own + "/recordings").each("id").get(0))
                .ok();
    }

    @Test
    void anUploadOnlyTokenLabelsOnlyItsOwnUploads() {
        String collection = api.collection();
        Api uploader = api.as(api.token("upload-only", collection));
        List<Object> labels = List.of(Map.of("start", 0, "end", 1, "label", "x"));
        uploader.post(
                        "/recordings/" + uploader.upload(collection, new Simulation(1).trial("wave"), "") + "/labels",
                        labels)
                .expect(201);
        uploader.post("/recordings/" + api.upload(collection, new Simulation(2).trial("wave"), "") + "/labels", labels)
                .problem(403);
    }

    @Test
    void onlyATokensHashIsStored() {
        String secret = api.token("read", null);
        assertThat(TestServer.sql()
                        .sql("SELECT t::text FROM token t")
                        .query(String.class)
                        .list())
                .anyMatch(row -> row.contains(HexFormat.of().formatHex(Sha256.of(secret))))
                .noneMatch(row -> row.contains(secret));
        assertThat(api.get("/tokens").text()).doesNotContain(secret);
    }

    @Test
    void healthAndTheDescriptionAreOpenAndMetricsAreNot() throws IOException {
        Api nobody = api.as(null);
        assertThat(nobody.outside("GET", "/actuator/health", null)
                        .ok()
                        .path("status")
                        .asString())
                .isEqualTo("UP");
        assertThat(nobody.outside("GET", "/openapi.yaml", null).bytes())
                .isEqualTo(Files.readAllBytes(TestServer.ROOT.resolve("openapi.yaml")));
        assertThat(nobody.outside("GET", "/docs/index.html", null).text()).contains("swagger-ui-bundle.js");
        assertThat(nobody.outside("GET", "/webjars/swagger-ui/swagger-ui-bundle.js", null)
                        .status())
                .isEqualTo(200);
        assertThat(api.outside("GET", "/actuator/prometheus", null).text()).contains("http_server_requests");
        assertThat(api.outside("GET", "/api/v1/nothing", null).problem(404)).contains("/docs");
    }
}
