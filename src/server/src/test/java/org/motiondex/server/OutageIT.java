package org.motiondex.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.motiondex.mining.Simulation;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Eventually;
import org.motiondex.server.support.Proxy;
import org.motiondex.server.support.TestDatabase;
import org.motiondex.server.support.TestServer;

class OutageIT {
    private static final byte[] WAVE = Simulation.csv(new Simulation(1).trial("wave"));

    private static int health(Api api) {
        return api.outside("GET", "/actuator/health", null).status();
    }

    private static void isUnavailable(Api api, String collection, String cause) {
        Api.Answer answer = api.post(collection + "/recordings", WAVE);
        assertThat(answer.problem(503)).contains(cause);
        assertThat(answer.header("Retry-After")).matches("\\d+");
        assertThat(health(api)).isEqualTo(503);
    }

    @Test
    void theServerSaysWhenTheDatabaseIsAwayOrItsDiskFullAndRecovers() throws IOException {
        String url = TestDatabase.create();
        try (Proxy proxy = Proxy.before(url);
                Server server = TestServer.start(proxy.through(url))) {
            Api api = new Api(server.url(), TestServer.ADMIN_TOKEN);
            String collection = api.collection();
            proxy.down(true);
            isUnavailable(api, collection, "database is away");
            proxy.down(false);
            Eventually.holds(() -> health(api) == 200);

            TestDatabase.sql(url)
                    .sql(
                            "CREATE FUNCTION full_disk() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full; END $$; CREATE TRIGGER t BEFORE INSERT ON sample_chunk EXECUTE FUNCTION full_disk()")
                    .update();
            isUnavailable(api, collection, "disk is full");
            assertThat(api.get(collection + "/recordings").items()).isEmpty();
            TestDatabase.sql(url).sql("DROP TRIGGER t ON sample_chunk").update();
            api.post(collection + "/recordings", WAVE).expect(201);
            Eventually.holds(() -> health(api) == 200);
        }
    }

    @Test
    void tooManyUploadsGet429AndSearchesGoOn() throws IOException {
        Api api = TestServer.api();
        String trained = TestServer.trained();
        String collection = api.collection();
        List<Socket> stalled = new ArrayList<>();
        try {
            for (int i = 0; i < 70; i++) {
                stalled.add(new Socket(
                        InetAddress.getLoopbackAddress(), URI.create(api.url()).getPort()));
                stalled.get(i)
                        .getOutputStream()
                        .write(("POST /api/v1" + collection
                                        + "/recordings HTTP/1.1\r\nHost: a\r\nAuthorization: Bearer " + api.token()
                                        + "\r\nContent-Length: 99999\r\n\r\ntime,acc.x\n")
                                .getBytes(UTF_8));
            }
            assertThat(Eventually.get(
                                    () -> api.post(collection + "/recordings/dry-run", ""),
                                    answer -> answer.status() == 429)
                            .header("Retry-After"))
                    .matches("\\d+");
            assertThat(api.post(trained + "/classify", WAVE).ok().path("label").asString())
                    .isEqualTo("wave");
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
        Eventually.holds(
                () -> api.post(collection + "/recordings/dry-run", WAVE).status() == 200);
        assertThat(api.get(collection + "/recordings").items()).isEmpty();
    }
}
