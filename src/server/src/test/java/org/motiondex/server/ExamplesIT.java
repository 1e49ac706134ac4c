package org.motiondex.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Programs;
import org.motiondex.server.support.TestServer;
import org.openapitools.client.ApiClient;
import org.openapitools.client.ApiException;
import org.openapitools.client.api.ModelsApi;
import org.openapitools.client.api.RecordingsApi;
import org.openapitools.client.api.SearchApi;
import org.openapitools.client.model.Training;

class ExamplesIT {
    private final Api api = TestServer.api();

    @ParameterizedTest
    @CsvSource({"sh,find-movement.sh", "python3,find_movement.py"})
    void aScriptUploadsTrainsSearchesAndSavesTheSamples(String interpreter, String script, @TempDir Path folder)
            throws IOException {
        Programs.find("curl");
        Programs.run(
                folder,
                Map.of("MOTIONDEX_SERVER", api.url(), "MOTIONDEX_TOKEN", api.token("write", null)),
                Programs.find(interpreter),
                TestServer.ROOT.resolve("examples/" + script).toString());
        try (Stream<Path> saved = Files.list(folder.resolve("squats"))) {
            assertThat(saved.toList())
                    .hasSize(3)
                    .allSatisfy(file -> assertThat(
                                    api.post(TestServer.trained() + "/classify", Files.readAllBytes(file))
                                            .ok()
                                            .path("label")
                                            .asString())
                            .isEqualTo("squat"));
        }
    }

    @Test
    void aGeneratedClientUploadsAndSearches() throws ApiException {
        ApiClient client = new ApiClient().setBasePath(api.url() + "/api/v1").setReadTimeout(0);
        client.setBearerToken(api.token());
        String collection = Api.nameOf(api.collection());
        File walk = TestServer.ROOT.resolve("sample-data/trials/p1-walk-1.csv").toFile();
        UUID id = new RecordingsApi(client)
                .uploadRecording(
                        collection, walk, "p1", null, null, null, null, null, null, null, null, null, null, null)
                .getId();
        api.succeeded("/jobs/"
                + new ModelsApi(client).train(collection, new Training()).getId());
        assertThat(new SearchApi(client)
                        .searchSimilar(
                                collection,
                                walk,
                                1,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null)
                        .getItems())
                .singleElement()
                .matches(hit -> hit.getRecordingId().equals(id) && hit.getScore() > 0.95);
    }
}
