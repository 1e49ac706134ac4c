package org.motiondex.mining.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.motiondex.mining.index.Block;
import org.motiondex.mining.index.RecordingBlocks;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.model.Filter;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.ngram.sketch.Sketch;
import org.roaringbitmap.RoaringBitmap;

/**
 * Finds motifs, the movements that recur most, and discords, those least like any other. It compares the pieces of
 * action that the index keeps: first by their sketches, then by time warping. The constants bound the time, and no
 * measurement of them is recorded.
 */
final class MotifDiscovery {
    /**
     * The most <em>centres</em>: evenly spaced pieces that every piece is compared with, which avoids comparing all
     * pairs. Only a centre can be a motif's example.
     */
    private static final int MOST_CENTRES = 1000;

    /** How many of a possible discord's nearest neighbours by sketch are also compared by time warping. */
    private static final int CHECKED_NEIGHBOURS = 5;

    private final List<RecordingBlocks> owners = new ArrayList<>();
    private final List<Block.Piece> pieces = new ArrayList<>();
    private final SketchList sketches = new SketchList();
    private final int[] products;

    MotifDiscovery(List<RecordingBlocks> chosen, Filter filter) {
        for (RecordingBlocks blocks : chosen) {
            for (Block.Piece piece : blocks.notes(blocks.span())
                    .flatMap(notes -> notes.pieces().stream())
                    .toList()) {
                if (filter.admits(blocks.recording(), piece.interval())) {
                    sketches.add(piece.sketch());
                    owners.add(blocks);
                    pieces.add(piece);
                }
            }
        }
        products = new int[pieces.size()];
    }

    private IntStream centres() {
        int count = Math.min(MOST_CENTRES, pieces.size());
        return IntStream.range(0, count).map(c -> (int) ((long) c * pieces.size() / count));
    }

    private SimilarityCandidate place(int piece) {
        return SimilarityCandidate.at(
                owners.get(piece),
                pieces.get(piece).interval(),
                pieces.get(piece).sketch(),
                1);
    }

    private float[] cosines(int piece) {
        sketches.products(pieces.get(piece).sketch(), products);
        float[] cosines = new float[products.length];
        for (int other = 0; other < cosines.length; other++) {
            cosines[other] = Sketch.cosine(products[other]);
        }
        return cosines;
    }

    /**
     * The movements that recur most, chosen greedily. The centre with the most unassigned neighbours becomes a motif
     * and is assigned those that time warping confirms, and so on.
     *
     * @param least the similarity to a motif's example that each of its occurrences needs
     */
    List<Motif> motifs(int count, double least) {
        int[] centres = centres().toArray();
        List<RoaringBitmap> neighbours = new ArrayList<>();
        for (int centre : centres) {
            float[] cosines = cosines(centre);
            neighbours.add(RoaringBitmap.bitmapOf(IntStream.range(0, cosines.length)
                    .filter(p -> cosines[p] >= least)
                    .toArray()));
        }
        RoaringBitmap taken = new RoaringBitmap();
        List<Motif> motifs = new ArrayList<>();
        // Make more than were asked for. The greedy order counts pieces but the final order counts occurrences, and a
        // long bout is many pieces but one occurrence.
        while (motifs.size() < 3 * count) {
            float[] free = new float[centres.length];
            for (int c = 0; c < free.length; c++) {
                free[c] = taken.contains(centres[c]) ? 0 : RoaringBitmap.andNotCardinality(neighbours.get(c), taken);
            }
            int best = Vectors.highest(free);
            if (free.length == 0 || free[best] < 2) {
                break;
            }
            Motif motif = gather(centres[best], RoaringBitmap.andNot(neighbours.get(best), taken), least, taken);
            if (motif.occurrences().size() > 1) {
                motifs.add(motif);
            }
        }
        return motifs.stream()
                .sorted(Comparator.comparingInt(m -> -m.occurrences().size()))
                .limit(count)
                .toList();
    }

    private Motif gather(int centre, RoaringBitmap candidates, double least, RoaringBitmap taken) {
        SimilarityCandidate example = place(centre);
        taken.add(centre);
        List<Hit> occurrences = new ArrayList<>();
        candidates.forEach((int piece) -> {
            SimilarityCandidate place = place(piece);
            Hit hit = place.hit().scored(Math.min(1, example.similarity(place)));
            if (hit.score() >= least) {
                taken.add(piece);
                Hit last = occurrences.isEmpty() ? null : occurrences.get(occurrences.size() - 1);
                if (last != null && last.touches(hit)) {
                    occurrences.set(occurrences.size() - 1, last.joined(hit));
                } else {
                    occurrences.add(hit);
                }
            }
        });
        return new Motif(
                example.hit(), occurrences.stream().sorted(Hit.BEST_FIRST).toList());
    }

    /**
     * The pieces least like any other. A score is 1 minus the similarity to the nearest neighbour. Only the pieces
     * furthest from all centres are compared with every piece.
     */
    List<Hit> discords(int count) {
        float[] loneliness = new float[pieces.size()];
        Arrays.fill(loneliness, 2);
        centres().forEach(centre -> {
            float[] cosines = apart(centre);
            for (int piece = 0; piece < loneliness.length; piece++) {
                loneliness[piece] = Math.min(loneliness[piece], 1 - cosines[piece]);
            }
        });
        return Arrays.stream(Vectors.top(loneliness, count + MOST_CENTRES / 2))
                .mapToObj(this::discord)
                .sorted(Hit.BEST_FIRST)
                .limit(count)
                .toList();
    }

    /** A piece's cosines with all pieces, with -1 for the trivial matches: itself, and those that adjoin it. */
    private float[] apart(int piece) {
        float[] cosines = cosines(piece);
        for (int near = Math.max(0, piece - 1); near < Math.min(cosines.length, piece + 2); near++) {
            if (owners.get(near).equals(owners.get(piece))
                    && pieces.get(near)
                                    .interval()
                                    .widened(1e-3)
                                    .overlap(pieces.get(piece).interval())
                            > 0) {
                cosines[near] = -1;
            }
        }
        return cosines;
    }

    private Hit discord(int piece) {
        SimilarityCandidate place = place(piece);
        float[] cosines = apart(piece);
        double nearest = Arrays.stream(Vectors.top(cosines, CHECKED_NEIGHBOURS))
                .filter(other -> cosines[other] > -1)
                .mapToDouble(other -> place.similarity(place(other)))
                .reduce(0, Math::max);
        return place.hit().scored(Math.max(0, 1 - nearest));
    }
}
