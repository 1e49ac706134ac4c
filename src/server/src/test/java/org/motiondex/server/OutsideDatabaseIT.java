package org.motiondex.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.util.List;
import java.util.Map;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.motiondex.mining.Simulation;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.Eventually;
import org.motiondex.server.support.TestDatabase;
import org.motiondex.server.support.TestServer;
import org.springframework.jdbc.core.simple.JdbcClient;

/** A server on a database whose defaults are not those of the embedded one. */
class OutsideDatabaseIT {
    private static final String URL = TestDatabase.create();
    private static final JdbcClient SQL = TestDatabase.sql(URL);
    private static Server server;

    @BeforeAll
    static void start() {
        Flyway.configure()
                .dataSource(URL, null, null)
                .locations("db/migrations")
                .load()
                .migrate();
        SQL.sql("""
                INSERT INTO audit (at, token, token_name, action, collection_id, collection, recording)
                SELECT now() - make_interval(days => age), gen_random_uuid(), 'aged ' || age, 'read', 0, '', gen_random_uuid()
                FROM unnest('{29,31}'::integer[]) AS age;
                CREATE TABLE written (name text, setting text);
                CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
                    INSERT INTO written VALUES (TG_TABLE_NAME, current_setting('synchronous_commit')); RETURN NULL; END $$;
                DO $$ DECLARE name text; BEGIN
                    EXECUTE format('ALTER DATABASE %I SET synchronous_commit = off', current_database());
                    FOR name IN SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename <> 'written' LOOP
                        EXECUTE format('CREATE TRIGGER note AFTER INSERT OR UPDATE OR DELETE ON %I EXECUTE FUNCTION note()', name);
                    END LOOP; END $$""").update();
        System.setProperty("motiondex.audit.days", "30");
        try {
            server = TestServer.start(URL);
        } finally {
            System.clearProperty("motiondex.audit.days");
        }
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static String setting(String name) {
        return server.part(JdbcClient.class)
                .sql("SELECT current_setting(?)")
                .param(name)
                .query(String.class)
                .single();
    }

    @Test
    void everyWriteIsDurableWithoutASettingOfTheSession() {
        Api api = new Api(server.url(), TestServer.ADMIN_TOKEN);
        String collection = api.collection();
        api.token("read", collection);
        api.upload(collection, new Simulation(1).trial("walk"), "label=walk");
        api.upload(collection, new Simulation(1).trial("squat"), "label=squat");
        api.train(collection, Map.of("method", "node-tree"));
        api.tus("POST", collection + "/uploads", null, "Upload-Length", "5").expect(201);
        api.delete(collection).expect(204);

        assertThat(setting("synchronous_commit")).isEqualTo("off");
        assertThat(SQL.sql("SELECT DISTINCT name || ' ' || setting FROM written")
                        .query(String.class)
                        .list())
                .contains(
                        "collection on",
                        "token on",
                        "file_part on",
                        "label on",
                        "job on",
                        "model on",
                        "upload on",
                        "audit on")
                .allMatch(written -> written.endsWith(" on"));
    }

    /** PostgreSQL reports these as the socket has them. Linux's own come to over two hours. */
    @Test
    void theDatabaseNoticesADeadServerWithinHalfAMinute() {
        assertThat(Integer.parseInt(setting("tcp_keepalives_idle"))
                        + Integer.parseInt(setting("tcp_keepalives_interval"))
                                * Integer.parseInt(setting("tcp_keepalives_count")))
                .isBetween(1, 30);
    }

    @Test
    void theAuditLogIsKeptForItsDays() {
        Eventually.get(
                () -> SQL.sql("SELECT token_name FROM audit WHERE token_name LIKE 'aged%'")
                        .query(String.class)
                        .list(),
                List.of("aged 29")::equals);
    }
}
