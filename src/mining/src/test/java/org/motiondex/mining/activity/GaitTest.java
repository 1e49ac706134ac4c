package org.motiondex.mining.activity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Signal;

class GaitTest {
    /** Three seconds of standing, thirty of walking and three of standing, from a node that is turned at random. */
    private static Bout walk(double cadence, boolean leg, double limp, double unsteadiness, long seed) {
        Random random = new Random(seed);
        Rotation turn = new Rotation(
                random.nextGaussian(), random.nextGaussian(), random.nextGaussian(), random.nextGaussian(), true);
        double[] paces = random.doubles(200)
                .map(draw -> 1 + unsteadiness * (2 * draw - 1))
                .toArray();
        float[][] values = new float[3][36 * 50];
        double steps = 0;
        for (int i = 0; i < values[0].length; i++) {
            double going = i >= 150 && i < 1650 ? 1 : 0;
            steps += going * cadence / 60 / 50 * paces[(int) steps];
            double stride = Math.PI * steps;
            double bandPassed = going * (leg ? 0.5 * Math.sin(stride) : 0);
            double bounce = going
                    * ((leg ? 1.2 : 2.5) * Math.sin(2 * stride)
                            + 0.5 * Math.sin(4 * stride + 1)
                            + limp * Math.sin(stride));
            double[] read = turn.applyTo(new Vector3D(
                            9.81 * Math.sin(bandPassed) + going * Math.cos(2 * stride),
                            going * 0.8 * Math.sin(stride),
                            9.81 * Math.cos(bandPassed) + bounce))
                    .toArray();
            for (int a = 0; a < 3; a++) {
                values[a][i] = (float) (read[a] + 0.1 * random.nextGaussian());
            }
        }
        Signal signal = Signal.of(IntStream.range(0, 3)
                .mapToObj(a -> new Channel("node.acc." + "xyz".charAt(a), "m/s^2", 50, 0, values[a]))
                .toList());
        List<Bout> bouts = Gait.of(signal, null).orElseThrow().bouts(List.of(signal.span()));
        assertThat(bouts).hasSize(1);
        return bouts.get(0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {55, 70, 85, 100, 115, 130, 150, 175})
    void cadenceIsWithinThreePercentOnTrunkAndLeg(double cadence) {
        for (int seed = 0; seed < 6; seed++) {
            Bout bout = walk(cadence, seed % 2 == 0, seed / 2 * 0.6, 0.02, seed);
            assertThat(bout.cadence()).as("seed " + seed).isCloseTo(cadence, withinPercentage(3));
            assertThat((double) bout.steps()).isCloseTo(cadence / 2, within(2.0));
            assertThat(bout.strideTime()).isCloseTo(120 / cadence, withinPercentage(3));
        }
    }

    @Test
    void sixUnevenStepsAreABoutWithAContactAtEachJolt() {
        double[] contacts = {3, 3.72, 4.27, 4.93, 5.45, 6.2};
        Signal signal = Signal.of(IntStream.range(0, 3)
                .mapToObj(a -> {
                    float[] values = new float[1000];
                    for (int i = 0; i < values.length; i++) {
                        double time = i / 100.0;
                        double jolts = Arrays.stream(contacts)
                                .map(contact -> 2 * Math.exp(-Math.pow((time - contact - 0.07) / 0.1, 2)))
                                .sum();
                        values[i] = (float) ((9.81 + jolts) * new double[] {0.6, 0, -0.8}[a]);
                    }
                    return new Channel("back.acc." + "xyz".charAt(a), "m/s^2", 100, 0, values);
                })
                .toList());
        assertThat(Gait.of(signal, null).orElseThrow().bouts(List.of(signal.span())))
                .singleElement()
                .satisfies(bout -> assertThat(bout.contacts()).containsExactly(contacts, within(0.04)));
    }

    @Test
    void aLimpLowersSymmetryAndAnUnsteadyPaceRaisesVariability() {
        Bout even = walk(110, false, 0, 0, 1);
        assertThat(even.symmetry()).isGreaterThan(0.95);
        assertThat(even.stepTimeVariability()).isLessThan(0.02);
        assertThat(walk(110, false, 1.5, 0, 1).symmetry()).isLessThan(0.7);
        Bout unsteady = walk(110, false, 0, 0.12, 1);
        assertThat(unsteady.stepTimeVariability()).isBetween(0.04, 0.1);
        assertThat(unsteady.strideRegularity()).isLessThan(even.strideRegularity());
    }

    @Test
    void restAndSingleMovementsAreNoWalking() {
        Signal signal = new Simulation(1)
                .session(List.of("squat", "wave", "stand-to-sit", "sit-to-stand"), 3, 50)
                .signal();
        assertThat(Gait.of(signal, null).orElseThrow().bouts(List.of(signal.span())))
                .isEmpty();
    }

    @Test
    void shiftingOnASeatIsNoWalking() {
        Random random = new Random(1);
        Signal signal = Signal.of(IntStream.range(0, 3)
                .mapToObj(a -> {
                    float[] values = new float[120 * 50];
                    for (int i = 0; i < values.length; i++) {
                        values[i] =
                                (float) ((a == 2 ? 9.7 : Math.sin(i / (60.0 + 25 * a))) + 0.3 * random.nextGaussian());
                    }
                    return new Channel("waist.acc." + "xyz".charAt(a), "m/s^2", 50, 0, values);
                })
                .toList());
        assertThat(Gait.of(signal, null).orElseThrow().bouts(List.of(signal.span())))
                .isEmpty();
    }
}
