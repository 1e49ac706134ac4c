package org.motiondex.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.motiondex.formats.Read;
import org.motiondex.formats.Samples;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Browser;
import org.motiondex.server.support.Eventually;
import org.motiondex.server.support.Jar;
import org.motiondex.server.support.Programs;
import org.motiondex.server.support.Proxy;
import org.motiondex.server.support.TestServer;

/** Runs behind a real nginx, with the location that docs/server.md gives, and nginx's default limit on a body. */
class NginxIT {
    @TempDir
    private static Path folder;

    private static Process nginx;
    private static String plain;
    private static String secure;

    private final Api api = new Api(plain, TestServer.ADMIN_TOKEN);

    @BeforeAll
    static void start() throws IOException {
        String program = Programs.find("nginx");
        Programs.run(
                folder,
                Map.of(),
                Programs.find("openssl"),
                "req",
                "-x509",
                "-newkey",
                "rsa:2048",
                "-nodes",
                "-subj",
                "/CN=test",
                "-addext",
                "subjectAltName=IP:127.0.0.1",
                "-keyout",
                "key.pem",
                "-out",
                "ca.pem");
        String documented = Files.readString(TestServer.ROOT.resolve("docs/server.md"))
                .replaceFirst("(?s).*?```nginx(.*?)```.*", "$1");
        assertThat(documented).contains("client_max_body_size 0;", "http://127.0.0.1:8080");
        int[] ports = {Proxy.freePort(), Proxy.freePort()};
        Files.writeString(
                folder.resolve("nginx.conf"),
                Read.f(
                        """
                daemon off; master_process off; pid nginx.pid; error_log error.log;
                events {}
                http {
                  access_log access.log;
                  client_body_temp_path a; proxy_temp_path b; fastcgi_temp_path c; uwsgi_temp_path d; scgi_temp_path e;
                  server {
                    listen 127.0.0.1:%d; listen 127.0.0.1:%d ssl;
                    ssl_certificate ca.pem; ssl_certificate_key key.pem;
                    %s
                  }
                }""",
                        ports[0],
                        ports[1],
                        documented
                                .replace("client_max_body_size 0;", "")
                                .replace(
                                        "http://127.0.0.1:8080",
                                        TestServer.shared().url())));
        nginx = new ProcessBuilder(program, "-p", folder + "/", "-c", "nginx.conf", "-e", "error.log")
                .inheritIO()
                .start();
        Eventually.holds(() -> Files.exists(folder.resolve("nginx.pid")) || !nginx.isAlive());
        assertThat(nginx.isAlive()).isTrue();
        plain = "http://127.0.0.1:" + ports[0] + "/motiondex";
        secure = "https://127.0.0.1:" + ports[1] + "/motiondex";
    }

    @AfterAll
    static void stop() {
        if (nginx != null) {
            nginx.destroy();
            nginx.onExit().join();
        }
    }

    @Test
    void addressesHoldUnderThePrefix() {
        String collection = api.collection();
        assertThat(api.tus("POST", collection + "/uploads", null, "Upload-Length", "5")
                        .header("Location"))
                .startsWith("/motiondex/api/v1/uploads/");
        assertThat(api.post(collection + "/recordings?subject=a%2Fb", Samples.TABLE)
                        .header("Location"))
                .startsWith("/motiondex/api/v1/recordings/");
        assertThat(api.delete(collection + "/subjects/a%2Fb")
                        .ok()
                        .path("recordings")
                        .asInt())
                .isEqualTo(1);
        assertThat(TestServer.api()
                        .post(collection + "/recordings", Samples.TABLE, "X-Forwarded-Prefix", "//elsewhere")
                        .header("Location"))
                .startsWith("/api/v1/");
    }

    @Test
    void thePageAndTheApisDescriptionWork() throws IOException {
        String collection = api.collection();
        String recording = api.store(collection, Samples.TABLE, "name=behind.csv&label=walk");
        Path export = Files.write(
                folder.resolve("export.zip"), api.get(collection + "/export").bytes());
        api.call("PUT", recording + "/labels", List.of()).ok();
        try (Browser browser = new Browser(1200, 800)) {
            browser.driver().get(plain + "/#token=" + api.token() + "&collection=" + Api.nameOf(collection));
            browser.press("behind.csv");
            browser.find("//canvas");
            browser.press("Upload");
            browser.choose("Import an export", export);
            browser.sees("was restored");
            browser.press("API");
            browser.find("//*[@data-tag = 'Uploads']");
            assertThat(browser.errors()).isEmpty();
            browser.find("//*[@id = 'operations-Collections-listCollections']//button")
                    .click();
            browser.find("//button[contains(., 'Try it out')]").click();
            browser.find("//button[. = 'Execute']").click();
            browser.sees("This route needs a token");
        }
    }

    @Test
    void theAgentTrustsACaFileAndShrinksItsPiecesToTheLimit() throws IOException {
        String collection = api.collection();
        Random random = new Random(1);
        byte[] large = Read.table("time [ms],acc.x [g]", 250_000, i -> 10 * i + "," + random.nextDouble())
                .getBytes(UTF_8);
        Files.write(folder.resolve("large.csv"), large);
        Api tls = new Api(secure, api.token());
        assertThat(Jar.agent(folder, tls, collection, "upload", "large.csv").exits(1))
                .contains("certificate", "is not trusted", "--ca-file")
                .hasLineCount(1);
        assertThat(Jar.agent(folder, tls, collection, "upload", "large.csv", "--ca-file", "key.pem")
                        .exits(1))
                .contains("PEM file of certificates")
                .hasLineCount(1);
        assertThat(Jar.agent(folder, tls, collection, "upload", "large.csv", "--ca-file", "ca.pem")
                        .exits(0))
                .contains("1 stored");

        assertThat(Files.readString(folder.resolve("access.log"))).contains("\" 413 ");
        assertThat(Arrays.equals(
                        api.get("/recordings/"
                                        + api.get(collection + "/recordings")
                                                .each("id")
                                                .get(0) + "/raw")
                                .bytes(),
                        large))
                .isTrue();
    }
}
