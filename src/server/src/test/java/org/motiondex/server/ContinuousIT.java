package org.motiondex.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;
import org.motiondex.server.support.Api;
import org.motiondex.server.support.TestServer;
import tools.jackson.databind.JsonNode;

/** Searches inside unlabelled continuous recordings, by a model that has seen two examples of each movement. */
class ContinuousIT {
    private static final List<String> ROUTINE =
            List.of("squat", "walk", "jump", "squat", "stand-to-sit", "sit-to-stand", "squat");
    private static final Api API = TestServer.api();
    private static final String COLLECTION = API.collection();
    private static final Map<String, Simulation.Session> SESSIONS = new LinkedHashMap<>();
    private static String longOne;
    private static String gapped;
    private static Interval gap;

    @BeforeAll
    static void uploadAndTrain() {
        for (int person = 1; person <= 2; person++) {
            Simulation.Session examples = new Simulation(person)
                    .session(
                            Simulation.MOVEMENTS.stream()
                                    .sorted(Comparator.comparing(m -> m.equals("sit-to-stand")))
                                    .toList(),
                            2.5,
                            50);
            API.label(API.upload(COLLECTION, examples.signal(), "subject=teacher"), examples.trials());
        }
        List<String> day = new ArrayList<>(
                Collections.nCopies(6, ROUTINE).stream().flatMap(List::stream).toList());
        day.add(ROUTINE.size(), "wave");
        longOne = add(new Simulation(3).session(day, 2.5, 50), "subject=p3&startTime=2024-05-17T08:00:00Z");
        API.train(COLLECTION, Map.of());
        Simulation.Session other = new Simulation(4).session(ROUTINE, 2.5, 25);
        double middle = other.trials().get(3).interval().middle();
        gap = new Interval(Math.floor(middle * 25 - 8) / 25, Math.floor(middle * 25 + 8) / 25);
        other.signal()
                .channels()
                .forEach(c -> Arrays.fill(
                        c.values(),
                        (int) c.track().indexAt(gap.start()),
                        (int) c.track().indexAt(gap.end()),
                        Float.NaN));
        gapped = add(other, "subject=p4&startTime=2024-06-01T08:00:00Z");
    }

    private static String add(Simulation.Session session, String parameters) {
        String id = API.upload(COLLECTION, session.signal(), parameters);
        SESSIONS.put(id, session);
        return id;
    }

    private static Interval interval(JsonNode item) {
        return new Interval(item.path("start").asDouble(), item.path("end").asDouble());
    }

    private static List<Interval> truth(String recording, String label) {
        return SESSIONS.get(recording).trials().stream()
                .filter(t -> t.label().equals(label))
                .map(Corpus.Trial::interval)
                .toList();
    }

    private static void assertOneEach(List<JsonNode> hits, List<Interval> truth, double tolerance) {
        List<Interval> found = hits.stream()
                .map(ContinuousIT::interval)
                .sorted(Comparator.comparingDouble(Interval::start))
                .toList();
        assertThat(found).hasSameSizeAs(truth);
        for (int i = 0; i < found.size(); i++) {
            assertThat(found.get(i).start()).isCloseTo(truth.get(i).start(), within(tolerance));
            assertThat(found.get(i).end()).isCloseTo(truth.get(i).end(), within(tolerance));
        }
    }

    private static Map<String, Object> place(String recording, Interval interval) {
        return Map.of("recordingId", recording, "start", interval.start(), "end", interval.end());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.55, 1, 1.8})
    void aQueryAtAnySpeedFindsEachOccurrenceOnceWithItsBorders(double stretch) {
        byte[] query = Simulation.csv(SESSIONS.get(longOne)
                .signal()
                .read(truth(longOne, "squat").get(0))
                .fromZero()
                .stretched(stretch));
        assertOneEach(
                API.post(COLLECTION + "/search/similar?subject=p3&k=18", query).items(), truth(longOne, "squat"), 0.45);
    }

    @Test
    void aQueryByIdLeavesOutItsPlaceWithOrWithoutABudget() {
        List<Interval> jumps = truth(longOne, "jump");
        String route = COLLECTION + "/search/similar?subject=p3&k=5";
        List<JsonNode> hits = API.post(route, place(longOne, jumps.get(0))).items();
        assertOneEach(hits, jumps.subList(1, 6), 0.4);
        assertOneEach(
                API.post(route + "&exhaustive=true", place(longOne, jumps.get(0)))
                        .items(),
                jumps.subList(1, 6),
                0.4);
    }

    @Test
    void aNarrowFilterStillGivesKHitsAndNoneSpansAGap() {
        Map<String, Object> query = place(longOne, truth(longOne, "squat").get(0));
        assertThat(API.post(COLLECTION + "/search/similar?k=8&recordedAfter=2024-05-20", query)
                        .items())
                .hasSize(8)
                .allMatch(hit -> hit.path("recordingId").asString().equals(gapped)
                        && interval(hit).overlap(gap) < 1e-6);
        assertThat(API.post(COLLECTION + "/search/similar?k=2&label=wave", query)
                        .each("label"))
                .containsExactly("wave", "wave");
        for (String route : List.of(
                "/recordings/" + gapped + "/segments", COLLECTION + "/templates/squat/matches?alpha=0&subject=p4")) {
            assertThat(API.get(route).items())
                    .isNotEmpty()
                    .allMatch(item -> interval(item).overlap(gap) < 1e-6);
        }
        assertThat(API.post(
                                COLLECTION + "/classify",
                                place(gapped, truth(gapped, "squat").get(1)))
                        .ok()
                        .path("label")
                        .asString())
                .isEqualTo("squat");
    }

    @Test
    void templatesCountRepetitionsAndAlphaCanBeOverridden() {
        for (String label : List.of("squat", "jump", "sit-to-stand", "wave")) {
            assertOneEach(
                    API.get(COLLECTION + "/templates/" + label + "/matches?subject=p3")
                            .items(),
                    truth(longOne, label),
                    0.6);
        }
        assertOneEach(API.get(COLLECTION + "/templates/walk/matches?subject=p3").items(), truth(longOne, "walk"), 2.2);
        assertThat(API.get(COLLECTION + "/templates/squat/matches?subject=p3&alpha=1")
                        .items())
                .isEmpty();
    }

    @Test
    void segmentsNeedNoModelAndWithOneAreATimeline() {
        Simulation.Session session = SESSIONS.get(longOne);
        Api.Answer plain = API.get("/recordings/" + API.upload(API.collection(), session.signal(), "") + "/segments");
        assertOneEach(
                plain.items(),
                session.trials().stream().map(Corpus.Trial::interval).toList(),
                0.6);
        assertThat(plain.each("label")).containsOnlyNulls();
        List<String> labels = new ArrayList<>();
        for (String after = ""; after != null; ) {
            Api.Answer page = API.get("/recordings/" + longOne + "/segments?limit=20&after=" + after);
            labels.addAll(page.each("label"));
            after = page.ok().path("next").stringValue(null);
        }
        assertThat(labels)
                .isEqualTo(session.trials().stream().map(Corpus.Trial::label).toList());
    }

    @Test
    void actionWithoutARestIsSplitWhereItChanges() {
        String id = API.upload(
                COLLECTION,
                new Simulation(5)
                        .session(List.of("walk", "jump", "walk"), 0.01, 50)
                        .signal(),
                "");
        assertThat(API.get("/recordings/" + id + "/segments").each("label")).containsExactly("walk", "jump", "walk");
        API.delete("/recordings/" + id).expect(204);
    }

    @Test
    void aPatternIsFoundWhereAScanOfTheTranscriptFindsIt() {
        JsonNode transcript = API.get(
                        "/recordings/" + longOne + "/transcripts?channels=thigh.gyro.y&view=measured&scale=0.2")
                .items()
                .get(0);
        String symbols = transcript.path("symbols").asString();
        Random random = new Random(1);
        for (int round = 0; round < 12; round++) {
            int at = random.nextInt(symbols.length() - 6);
            String pattern = symbols.substring(at, at + 2)
                    + (round % 2 == 0 ? "?" : "")
                    + symbols.substring(at + 3 - round % 2, at + 5);
            List<Interval> scanned = Pattern.compile("(?=" + pattern.replace('?', '.') + ")")
                    .matcher(symbols)
                    .results()
                    .map(m -> new Interval(m.start() * 0.1, (m.start() + 5) * 0.1))
                    .toList();
            assertOneEach(
                    patterns(Map.of("channel", "thigh.gyro.y", "pattern", pattern + "*"))
                            .items(),
                    Interval.union(scanned, 1e-6),
                    0.1);
        }
    }

    private static Api.Answer patterns(Object... conditions) {
        return API.post(COLLECTION + "/search/pattern?subject=p3", Map.of("conditions", List.of(conditions)));
    }

    @Test
    void conditionsInPlainWordsHoldAtTheSameTime() {
        assertThat(API.get(COLLECTION + "/primitives?channels=thigh.acc.x&view=measured&scale=0.2")
                        .each("description"))
                .hasSize(12)
                .doesNotHaveDuplicates()
                .anyMatch(d -> d.contains("low"))
                .anyMatch(d -> d.contains("rising"));
        Map<String, String> thighRaised = Map.of("channel", "thigh.acc.x", "pattern", "<low>+");
        List<JsonNode> alone = patterns(thighRaised).items();
        List<JsonNode> both = patterns(thighRaised, Map.of("channel", "thigh.gyro.y", "pattern", "<high>+"))
                .items();
        assertThat(both)
                .isNotEmpty()
                .allMatch(b -> alone.stream()
                        .anyMatch(a ->
                                interval(a).overlap(interval(b)) > interval(b).length() - 1e-5));
        assertThat(both.stream().mapToDouble(b -> interval(b).length()).sum())
                .isLessThan(
                        alone.stream().mapToDouble(a -> interval(a).length()).sum() / 2);
        assertThat(truth(longOne, "squat"))
                .allMatch(squat -> both.stream().anyMatch(b -> squat.overlap(interval(b)) > 0));
        assertThat(patterns(Map.of("channel", "thigh.acc.x", "pattern", "a(")).problem(422))
                .contains("character 2");
        assertThat(patterns(Map.of("channel", "ankle.acc.x", "pattern", "a")).problem(422))
                .contains("thigh.acc.x");
    }

    @Test
    void aComparisonGivesSimilarityAndSharedPortions() {
        List<Interval> squats = truth(longOne, "squat");
        BiFunction<Interval, Interval, JsonNode> compare = (a, b) -> API.post(
                        COLLECTION + "/compare", Map.of("first", place(longOne, a), "second", place(longOne, b)))
                .ok();
        JsonNode alike = compare.apply(squats.get(0), squats.get(1));
        assertThat(alike.path("similarity").asDouble())
                .isGreaterThan(
                        compare.apply(squats.get(0), truth(longOne, "jump").get(0))
                                        .path("similarity")
                                        .asDouble()
                                + 0.2);
        assertThat(alike.path("channels")).hasSize(18);
        List<Interval> jumps = truth(longOne, "jump");
        assertThat(compare.apply(
                                new Interval(jumps.get(0).start(), squats.get(1).end()),
                                squats.get(3).widened(1))
                        .path("shared"))
                .isNotEmpty()
                .allMatch(p ->
                        squats.get(1).widened(0.6).contains(p.path("firstStart").asDouble())
                                && squats.get(3)
                                        .widened(0.6)
                                        .contains(p.path("secondEnd").asDouble()));
    }

    @Test
    void squatsRecurMostAndTheOnlyWaveIsLeastLikeTheRest() {
        assertOneEach(
                API.get(COLLECTION + "/motifs?recordingId=" + longOne)
                        .items()
                        .get(0)
                        .path("occurrences")
                        .valueStream()
                        .toList(),
                truth(longOne, "squat"),
                0.6);
        assertOneEach(API.get(COLLECTION + "/anomalies?subject=p3&k=1").items(), truth(longOne, "wave"), 0.6);
        assertThat(API.get(COLLECTION + "/motifs").problem(400)).contains("recordingId or subject");
    }

    @Test
    void aQueryThatCannotBeJudgedSaysWhyAndAStillOneIsValid() {
        Signal still = new Simulation(6).trial(Simulation.REST);
        String route = COLLECTION + "/search/similar";
        assertThat(API.post(route + "?subject=p3", Simulation.csv(still)).items())
                .hasSize(10)
                .allMatch(hit -> SESSIONS.get(longOne).trials().stream()
                        .noneMatch(t -> t.interval().contains(interval(hit).middle())));
        assertThat(API.post(route, Simulation.csv(still.map(c -> {
                            float[] flat = c.values().clone();
                            Arrays.fill(flat, 1);
                            return c.with(flat);
                        })))
                        .problem(422))
                .contains("flat");
        assertThat(API.post(route, Simulation.csv(still.read(new Interval(0, 0.2))))
                        .problem(422))
                .contains("too short");
        assertThat(API.post(route, Map.of("recordingId", longOne)).problem(422)).contains("too long");
        assertThat(API.post(route + "?channels=ankle.*", Simulation.csv(still)).problem(422))
                .contains("shares no channel");
    }
}
