package org.motiondex.mining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;

/**
 * Simulated stretches of everyday life, in which template search is hard. Much of the time is idle or fidgeting that
 * has no label. A bend looks like a squat, a stumble lasts half a second, curls follow each other without a pause, a
 * tremor lasts from seconds to minutes, and each stride lies inside a walk.
 */
public final class Everyday {
    public static final List<String> LABELS = List.of("bend", "curl", "squat", "stride", "stumble", "tremor", "walk");

    private Everyday() {}

    /** About six minutes of one person's waist and wrist. */
    public static Simulation.Session of(int person) {
        List<List<String>> doings = new ArrayList<>();
        for (String movement : List.of("bend", "squat", "stumble", "walk")) {
            doings.addAll(Collections.nCopies(4, List.of(movement)));
        }
        doings.addAll(Collections.nCopies(14, List.of("fidget")));
        doings.addAll(Collections.nCopies(3, List.of(Simulation.REST)));
        doings.addAll(List.of(
                Collections.nCopies(7, "curl"),
                List.of("wave"),
                List.of("jump"),
                List.of("tremor"),
                List.of("shiver")));
        Collections.shuffle(doings, new Random(new SplittableRandom(person).nextLong()));
        Simulation simulation = new Simulation(person);
        Simulation.Session session =
                simulation.session(doings.stream().flatMap(List::stream).toList(), 3, 25);
        List<Corpus.Trial> trials = new ArrayList<>();
        for (Corpus.Trial trial : session.trials()) {
            trials.add(new Corpus.Trial(trial.interval(), trial.label().replace("shiver", "tremor")));
            double stride = simulation.strideSeconds();
            for (double start = trial.interval().start();
                    trial.label().equals("walk")
                            && start + 0.8 * stride < trial.interval().end();
                    start += stride) {
                trials.add(new Corpus.Trial(new Interval(start, start + stride).within(trial.interval()), "stride"));
            }
        }
        return new Simulation.Session(
                session.signal().only(name -> !name.startsWith("thigh")),
                trials.stream().filter(trial -> LABELS.contains(trial.label())).toList());
    }

    public static List<Interval> places(Simulation.Session session, String label) {
        return session.trials().stream()
                .filter(trial -> trial.label().equals(label))
                .map(Corpus.Trial::interval)
                .toList();
    }

    /** Whether two intervals share at least half of their union. */
    public static boolean agree(Interval one, Interval other) {
        return 3 * one.overlap(other) >= one.length() + other.length();
    }

    /** The F-score of some hits, which pair one to one with the true places. */
    public static double fScore(List<Interval> hits, List<Interval> truth) {
        long found = truth.stream()
                .filter(place -> hits.stream().anyMatch(hit -> agree(hit, place)))
                .count();
        return 2.0 * found / (hits.size() + truth.size());
    }
}
