package org.motiondex.server.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.motiondex.mining.signal.Interval;
import tools.jackson.databind.JsonNode;

/** The demo's searches, each printed with the curl line that repeats it. */
public final class DemoTour {
    public static final String COLLECTION = "demo";

    private static final String ROUTES = "/collections/" + COLLECTION;

    // The simulated subject's days are few and short, to keep the demo quick. A day must last over two hours to include
    // the time in which the node is not worn.
    private static final int DAYS = 3;
    private static final double HOURS_A_DAY = 2.5;

    private final ApiClient api;
    private final Path query;
    private final Path bends;
    private final SimulatedDays days;

    public DemoTour(ApiClient api, Path sampleData) throws IOException {
        days = new SimulatedDays(sampleData);
        this.api = api;
        bends = sampleData.resolve("teaching/bends.csv");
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
        teach();
        showDays();
    }

    private void showDays() {
        List<Integer> made = new ArrayList<>();
        for (int number = 0; number < DAYS; number++) {
            SimulatedDays.Day day = days.day(number, HOURS_A_DAY);
            api.post(ROUTES + "/recordings?" + day.parameters(), day.csv());
            made.add(day.sitToStands());
        }
        for (JsonNode day : get(
                        "How many sit-to-stands a day, and is p9 getting better? The simulation made " + made + ".",
                        ROUTES + "/days?subject=" + SimulatedDays.SUBJECT)
                .path("items")) {
            print(
                    "%s   %2d sit-to-stands, %4d steps, worn %.1f of %.1f hours",
                    day.path("date").asString(),
                    day.at("/labels/sit-to-stand/count").asInt(),
                    day.path("steps").asInt(),
                    day.path("wornSeconds").asDouble() / 3600,
                    day.path("recordedSeconds").asDouble() / 3600);
        }
    }

    /** Teaches a new label by verdicts. The simulation's own list of bends stands in for the person who gives them. */
    private void teach() throws IOException {
        List<Interval> truth = Files.readAllLines(bends, UTF_8).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> new Interval(Double.parseDouble(cells[0]), Double.parseDouble(cells[1])))
                .toList();
        JsonNode recording = get(
                        "p8 strapped each node on in a random way. By how much do searches turn it back?",
                        ROUTES + "/recordings?subject=p8")
                .at("/items/0");
        recording
                .path("rotations")
                .forEach(turn -> print(
                        "%-6s %3.0f degrees",
                        turn.path("node").asString(), turn.path("degrees").asDouble()));

        String own = "/recordings/" + recording.path("id").asString();
        String example = verdict(truth.get(0));
        ask(
                "Teach a new label, from one example. A bend looks much like a squat.",
                "-X PUT -d " + quoted(example) + " ",
                own + "/labels");
        api.call("PUT", own + "/labels", example.getBytes(UTF_8));
        api.call("PUT", own + "/rejections", "[]".getBytes(UTF_8));
        for (String question : List.of(
                "What else may be a bend? Each verdict is posted to the recording's labels or rejections.",
                "And now? Proposals reflect the verdicts at once, with no training.")) {
            for (JsonNode hit : get(question, ROUTES + "/templates/bend/proposals?subject=p8&limit=4")
                    .path("items")) {
                Interval place = new Interval(
                        hit.path("start").asDouble(), hit.path("end").asDouble());
                boolean right = truth.stream().anyMatch(bend -> bend.overlap(place) > bend.length() / 2);
                api.post(
                        own + (right ? "/labels" : "/rejections"),
                        verdict(place).getBytes(UTF_8));
                print("%s   %s", line(hit), right ? "accepted" : "rejected");
            }
        }
        ask("Train again.", "-d '{}' ", ROUTES + "/models");
        api.train(COLLECTION);
        hits(get(
                "Show me every bend. The simulation made " + truth.size() + ".",
                ROUTES + "/templates/bend/matches?subject=p8"));
    }

    private static String verdict(Interval place) {
        return "[{\"start\": " + place.start() + ", \"end\": " + place.end() + ", \"label\": \"bend\"}]";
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
        page.path("items").forEach(hit -> print("%s", line(hit)));
        return page.at("/items/0");
    }

    private static String line(JsonNode hit) {
        return String.format(
                Locale.ROOT,
                "%-28s %6.2f to %6.2f s   score %.2f",
                hit.path("name").asString(),
                hit.path("start").asDouble(),
                hit.path("end").asDouble(),
                hit.path("score").asDouble());
    }

    private static String quoted(String text) {
        return "'" + text.replace("'", "'\\''") + "'";
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static void print(String format, Object... values) {
        System.out.println("    " + String.format(Locale.ROOT, format, values));
    }
}
