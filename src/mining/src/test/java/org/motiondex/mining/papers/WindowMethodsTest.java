package org.motiondex.mining.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.motiondex.mining.Progress;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.method.Methods;
import org.motiondex.mining.model.Classification;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Options;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.model.RecordingSlice;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Signal;

class WindowMethodsTest {
    private static final Corpus CORPUS = Simulation.corpus(4, 2);
    private static final String CHANNELS = "thigh.gyro.y,wrist.acc.x,waist.acc.z";

    private static Model fit(String method, Map<String, ?> options) {
        return Methods.trainer(method, new Options(options)).fit(CORPUS, Progress.NONE);
    }

    static Stream<Arguments> settings() {
        return Stream.concat(
                Stream.of("bayes-net", "naive-bayes", "logistic", "logit-boost", "rotation-forest", "random-forest")
                        .map(kind -> Arguments.of("density-map", Map.of("classifier", kind, "channels", CHANNELS), 6)),
                Stream.of(
                        Arguments.of("density-map", Map.of("axes", "separate", "channels", CHANNELS), 6),
                        Arguments.of(
                                "density-map",
                                Map.of(
                                        "classifier",
                                        "logistic",
                                        "channels",
                                        CHANNELS,
                                        "groups",
                                        Map.of("seat", List.of("sit-to-stand", "stand-to-sit"))),
                                6),
                        Arguments.of("neuro-fuzzy", Map.of(), 5),
                        Arguments.of("node-tree", Map.of(), 5),
                        Arguments.of("radio", Map.of("channels", CHANNELS), 4),
                        Arguments.of("radio", Map.of("channels", CHANNELS, "selection", "gain"), 4)));
    }

    @ParameterizedTest
    @MethodSource("settings")
    void aStoredModelKnowsAStrangerAndIsTheSameEachTime(String method, Map<String, ?> options, int least) {
        byte[] file = Methods.write(fit(method, options));
        assertThat(Arrays.equals(Methods.write(fit(method, options)), file)).isTrue();
        Model model = Methods.read(file);
        Simulation stranger = new Simulation(9);
        assertThat(Simulation.MOVEMENTS.stream()
                        .filter(m -> model.classify(new Query(stranger.trial(m), null))
                                .label()
                                .equals(m)))
                .hasSizeGreaterThanOrEqualTo(least);
        assertThat(model
                        .classify(new Query(stranger.trial("walk").only(name -> name.startsWith("thigh")), null))
                        .scores()
                        .stream()
                        .mapToDouble(Classification.Score::score)
                        .sum())
                .isCloseTo(1, within(1e-4));

        Signal walk = stranger.session(List.of("walk", "walk"), 0.01, 50).signal();
        assertThat(model.timeline(new RecordingSlice(walk, walk.span(), null)).stream()
                        .filter(o -> o.label().equals("walk"))
                        .mapToDouble(o -> o.interval().length())
                        .sum())
                .isGreaterThan(walk.span().length() / 2);
    }

    @Test
    void aMapCountsWordsByQuadrants() {
        // The symbols are a b c d a b c d.
        float[] cells = new DensityMap(1, 8)
                .describe(new Channel("a.acc.x", "", 1, 0, new float[] {-3, -1, 1, 3, -3, -1, 1, 3}), 0);
        float[] expected = new float[64];
        expected[8 + 2] = 2 / 6f;
        expected[8 * 3 + 5] = 2 / 6f;
        expected[8 * 6 + 2] = 1 / 6f;
        expected[8 * 4 + 5] = 1 / 6f;
        assertThat(cells).containsExactly(expected, within(1e-6f));
    }

    @Test
    void radioFeaturesFollowTheirDefinitions() {
        float[] values = new float[25];
        for (int k = 0; k < 25; k++) {
            values[k] = k % 2 == 0 ? 10 : 12;
        }
        assertThat(new RadioFeatures(4, new float[][] {{2, 5}}).describe(new Channel("a.rssi", "", 4, 0, values), 0))
                .containsExactly(
                        new float[] {274, 10.96f, 8.12f, 8.2432f, 3028, 1.04f, 11.0054f, 48, 24, 0, 24}, within(0.02f));
    }

    @Test
    void thriftKeepsATreeOnItsOwnNode() {
        ToIntFunction<Double> remote =
                thrift -> NodeProgram.of(fit("node-tree", Map.of("thrift", thrift, "hub", "wrist")), "wrist")
                        .orElseThrow()
                        .remoteFeatures();
        assertThat(remote.applyAsInt(0.95)).isLessThan(remote.applyAsInt(0.0));
    }
}
