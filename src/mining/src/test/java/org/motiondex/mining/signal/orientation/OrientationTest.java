package org.motiondex.mining.signal.orientation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.motiondex.mining.Progress;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;

class OrientationTest {
    private static final List<String> ROUTINE =
            Collections.nCopies(5, List.of("walk", "squat", "jump", "stand-to-sit", "sit-to-stand", "wave")).stream()
                    .flatMap(List::stream)
                    .toList();
    private static final Signal STRANGER = day(9);
    private static final OrientationReference REFERENCE = OrientationReference.fit(
            IntStream.rangeClosed(1, 4)
                    .mapToObj(p -> new OrientationReference.TrainingRecording(
                            p == 2 ? Simulation.turned(day(p), 0, 7) : day(p), "p" + p))
                    .toList(),
            STRANGER.names(),
            1,
            Progress.NONE);

    private static Signal day(int person) {
        return new Simulation(person).session(ROUTINE, 2, 25).signal();
    }

    /** The root mean square difference of the accelerometers, in which a tilt of 10 degrees gives about 1. */
    private static double difference(Signal one, Signal other, Interval interval) {
        return Math.sqrt(one.names().stream()
                .filter(name -> name.contains("acc"))
                .mapToDouble(name -> {
                    float[] values = one.read(interval).channel(name).values();
                    return Vectors.squaredDistance(
                                    values, other.read(interval).channel(name).values())
                            / values.length;
                })
                .average()
                .orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void turningASignatureEqualsTurningTheSamples(int seed) {
        Signal signal = new Simulation(seed).trial("jump");
        double[][] rotation = Rotations.grid(311 * seed);
        Signature worn = Signature.of(signal, "thigh.acc").orElseThrow();
        Signature turned = Signature.of(
                        new Orientation(List.of(new Orientation.Turn("thigh", signal.span(), rotation))).apply(signal),
                        "thigh.acc")
                .orElseThrow();
        assertThat(worn.turned(rotation).values()).containsExactly(turned.values(), within(1e-3f));
        assertThat(worn.invariants()).containsExactly(turned.invariants(), within(1e-2f));

        float[] objective = new float[Rotations.TERMS];
        double constant = worn.addObjective(objective, turned, 1);
        float[] products = Rotations.onGrid(objective);
        for (int r = 0; r < Rotations.GRID_SIZE; r += 97) {
            assertThat(constant - products[r])
                    .isCloseTo(
                            Vectors.squaredDistance(
                                    worn.turned(Rotations.grid(r)).values(), turned.values()),
                            within(1e-3));
        }
        assertThat(Vectors.highest(products)).isEqualTo(311 * seed);
    }

    @Test
    void aRecordingThatWasWornTheUsualWayIsLeftAlone() {
        assertThat(REFERENCE.orientation(STRANGER).turns()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void turnedNodesAreTurnedBackThoughOneOfTheReferencesWasTurnedToo(int seed) {
        Signal turned = Simulation.turned(STRANGER, 0, seed);
        assertThat(difference(turned, STRANGER, STRANGER.span())).isGreaterThan(4);
        assertThat(difference(REFERENCE.orientation(turned).apply(turned), STRANGER, STRANGER.span()))
                .isLessThan(1.5);
    }

    @Test
    void aNodeThatIsPutOnAgainIsTurnedFromThenOn() {
        double change = STRANGER.span().middle();
        Signal turned = Simulation.turned(STRANGER, change, 4);
        Signal aligned = REFERENCE.orientation(turned).apply(turned);
        assertThat(difference(aligned, STRANGER, new Interval(0, change - 5))).isZero();
        assertThat(difference(
                        aligned,
                        STRANGER,
                        new Interval(change + 5, STRANGER.span().end())))
                .isLessThan(1.5);
    }
}
