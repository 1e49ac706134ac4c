package org.motiondex.server.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import tools.jackson.databind.JsonNode;

/** The demo's searches, each printed with the curl line that repeats it. */
public final class Tour {
    public static final String COLLECTION = "demo";

    private static final String ROUTES = "/collections/" + COLLECTION;

    private final ApiClient api;
    private final Path query;

    public Tour(ApiClient api, Path sampleData) {
        this.api = api;
        query = sampleData.resolve("queries/sit-to-stand.csv").toAbsolutePath().normalize();
    }

    public void show() throws IOException {
        System.out.println("\nTo repeat a search, first run:\n  export MOTIONDEX_TOKEN=" + quoted(api.token()));
        JsonNode answer =
                withQuery("What movement is this? The query is by a person whom the model has not seen.", "/classify");
        print(
                "%s (score %.2f), carried most by %s",
                answer.path("label").asString(),
                answer.at("/scores/0/score").asDouble(),
                answer.at("/explanation/channels/0/channel").asString());
        JsonNode first = hits(withQuery("Which recordings are most like it?", "/search/similar?scope=recordings&k=3"));
        JsonNode transcript = get(
                        "The best of them as a transcript: one letter for each motion primitive.",
                        "/recordings/" + first.path("recordingId").asString()
                                + "/transcripts?channels=thigh.gyro.y&view=measured&scale=0.2")
                .at("/items/0");
        print(
                "%s: %s",
                transcript.path("channel").asString(),
                transcript.path("symbols").asString());
        hits(get(
                "Which recordings match the template of a squat?",
                ROUTES + "/templates/squat/matches?scope=recordings&limit=3"));
        hits(withQuery(
                "Where does the query's movement occur inside p5's continuous recording?",
                "/search/similar?subject=p5&k=3"));
        hits(get(
                "Show me every squat by p6, whose recording has no labels.",
                ROUTES + "/templates/squat/matches?subject=p6"));
        String pattern = "{\"conditions\": [{\"channel\": \"wrist.acc.x\", \"pattern\": \"<falling>+*<rising>+\"}]}";
        String route = ROUTES + "/search/pattern?subject=p6&limit=3";
        ask("Where does p6's wrist tilt down and back?", "-d " + quoted(pattern) + " ", route);
        hits(api.post(route, pattern.getBytes(UTF_8)));
    }

    private JsonNode withQuery(String question, String route) throws IOException {
        ask(question, "--data-binary " + quoted("@" + query) + " ", ROUTES + route);
        return api.post(ROUTES + route, Files.readAllBytes(query));
    }

    private JsonNode get(String question, String path) {
        ask(question, "", path);
        return api.get(path);
    }

    private void ask(String question, String arguments, String path) {
        System.out.println("\n" + question + "\n  curl -H \"Authorization: Bearer $MOTIONDEX_TOKEN\" " + arguments
                + quoted(api.base() + path));
    }

    /** Prints the hits and returns the first. */
    private static JsonNode hits(JsonNode page) {
        for (JsonNode hit : page.path("items")) {
            print(
                    "%-28s %6.2f to %6.2f s   score %.2f",
                    hit.path("name").asString(),
                    hit.path("start").asDouble(),
                    hit.path("end").asDouble(),
                    hit.path("score").asDouble());
        }
        return page.at("/items/0");
    }

    private static String quoted(String text) {
        return "'" + text.replace("'", "'\\''") + "'";
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static void print(String format, Object... values) {
        System.out.println("    " + String.format(Locale.ROOT, format, values));
    }
}
