package org.motiondex.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.tus.java.client.TusClient;
import io.tus.java.client.TusURLMemoryStore;
import io.tus.java.client.TusUpload;
import io.tus.java.client.TusUploader;
import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.motiondex.mining.Simulation;
import org.motiondex.server.service.Sha256;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Eventually;
import org.motiondex.server.support.TestServer;
import tools.jackson.databind.JsonNode;

class TusIT {
    private static final byte[] FILE = Simulation.csv(new Simulation(1).trial("walk"));

    private final Api api = TestServer.api();
    private final String collection = api.collection();

    private String create() {
        return api.tus("POST", collection + "/uploads", null, "Upload-Length", "" + FILE.length)
                .header("Location")
                .substring("/api/v1".length());
    }

    private Api.Answer patch(String upload, int from, int to, String... headers) {
        return api.append(upload, from, Arrays.copyOfRange(FILE, from, to), headers);
    }

    @Test
    void anExistingClientResumesAtTheServersOffset(@TempDir Path folder) throws Exception {
        File file = Files.write(folder.resolve("walk.csv"), FILE).toFile();
        TusClient client = new TusClient();
        client.setUploadCreationURL(
                URI.create(api.url() + "/api/v1" + collection + "/uploads").toURL());
        client.setHeaders(Map.of("Authorization", "Bearer " + api.token("upload-only", collection)));
        client.enableResuming(new TusURLMemoryStore());
        TusUploader first = client.resumeOrCreateUpload(new TusUpload(file));
        first.setChunkSize(10_000);
        first.uploadChunk();
        first.finish();
        assertThat(api.get(collection + "/recordings").items()).isEmpty();

        TusUploader second = client.resumeUpload(new TusUpload(file));
        assertThat(second.getOffset()).isEqualTo(10_000);
        while (second.uploadChunk() > -1) {
            assertThat(second.getOffset()).isLessThanOrEqualTo(FILE.length);
        }
        second.finish();
        JsonNode stored = api.get(collection + "/recordings").items().get(0);
        assertThat(stored.path("name").asString()).isEqualTo("walk.csv");
        assertThat(api.get("/recordings/" + stored.path("id").asString() + "/raw")
                        .bytes())
                .isEqualTo(FILE);
    }

    @Test
    void theProtocolsRulesHold() {
        assertThat(api.call("OPTIONS", collection + "/uploads", null).header("Tus-Extension"))
                .isEqualTo("creation,checksum,termination,expiration");
        String upload = create();
        assertThat(api.call("HEAD", upload, null, "Tus-Resumable", "0.2.2").status())
                .isEqualTo(412);
        assertThat(api.tus("PATCH", upload, FILE, "Upload-Offset", "0").status())
                .isEqualTo(415);
        assertThat(patch(upload, 5, 10).status()).isEqualTo(409);
        assertThat(patch(upload, 0, 10, "Upload-Checksum", "crc7 AA==").status())
                .isEqualTo(400);
        assertThat(patch(upload, 0, 10, "Upload-Checksum", "sha1 AA==").status())
                .isEqualTo(460);
        Api.Answer kept = patch(
                upload,
                0,
                10,
                "Upload-Checksum",
                "sha256 " + Base64.getEncoder().encodeToString(Sha256.digest().digest(Arrays.copyOf(FILE, 10))));
        assertThat(ZonedDateTime.parse(kept.header("Upload-Expires"), DateTimeFormatter.RFC_1123_DATE_TIME)
                        .toInstant())
                .isAfter(Instant.now());
        Api.Answer head = api.tus("HEAD", upload, null);
        assertThat(Stream.of("Upload-Offset", "Upload-Length", "Cache-Control", "Tus-Resumable")
                        .map(head::header))
                .containsExactly("10", "" + FILE.length, "no-store", "1.0.0");
        assertThat(api.as(api.token("write", null)).get(upload).status()).isEqualTo(404);
        assertThat(api.tus("DELETE", upload, null).status()).isEqualTo(204);
        assertThat(api.tus("HEAD", upload, null).status()).isEqualTo(404);
        assertThat(api.tus("POST", collection + "/uploads", null, "Upload-Length", "" + (1L << 50))
                        .status())
                .isEqualTo(413);
    }

    @Test
    void anUnfinishedUploadExpiresAndIsCleanedUp() {
        String upload = create();
        patch(upload, 0, 100).expect(204);
        UUID id = UUID.fromString(upload.substring("/uploads/".length()));
        TestServer.sql()
                .sql("UPDATE upload SET expires_at = now() WHERE id = ?")
                .param(id)
                .update();
        patch(upload, 100, 200).problem(404);
        Eventually.holds(() -> TestServer.sql()
                        .sql("SELECT count(*) FROM upload_part WHERE upload = ?")
                        .param(id)
                        .query(Long.class)
                        .single()
                == 0);
    }

    @Test
    void theSameFileSentManyTimesAtOnceIsOneRecording() {
        List<CompletableFuture<Integer>> sends = IntStream.range(0, 6)
                .mapToObj(i -> CompletableFuture.supplyAsync(
                        () -> (i < 2 ? patch(create(), 0, FILE.length) : api.post(collection + "/recordings", FILE))
                                .status(),
                        work -> new Thread(work).start()))
                .toList();
        assertThat(sends.stream().map(CompletableFuture::join)).allMatch(status -> status / 100 == 2);
        assertThat(api.get(collection + "/recordings").items()).hasSize(1);
    }
}
