package org.motiondex.mining.index;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.signal.Interval;

/**
 * What one model's templates find in one segment, in numbered lists. A list is a count, and then each hit's recording,
 * start, end and score. The best come first, so that a page of results reads only the start of a list. The table of
 * contents is the lists' offsets.
 */
public final class MatchList implements Closeable {
    private final IndexInput file;
    private final long[] offsets;

    private MatchList(IndexInput file) throws IOException {
        this.file = file;
        offsets = new long[file.readVInt()];
        file.readLongs(offsets, 0, offsets.length);
    }

    /** Opens a file without checking it, as {@link IndexSegment#open} does. */
    public static MatchList open(Directory directory, String name) throws IOException {
        return IndexFiles.open(directory, name, MatchList::new);
    }

    /** The number of a label's list of whole recordings, or of places inside continuous ones. */
    public static int list(int label, boolean inside) {
        return 2 * label + (inside ? 1 : 0);
    }

    static void write(Directory directory, String name, int lists, IntFunction<Stream<Hit>> hits) throws IOException {
        IndexOutput out = IndexFiles.create(directory);
        try {
            long[] offsets = new long[lists];
            for (int list = 0; list < lists; list++) {
                offsets[list] = out.getFilePointer();
                List<Hit> sorted = hits.apply(list).sorted(Hit.BEST_FIRST).toList();
                out.writeVInt(sorted.size());
                for (Hit hit : sorted) {
                    out.writeVInt(hit.recording());
                    out.writeLong(Double.doubleToLongBits(hit.interval().start()));
                    out.writeLong(Double.doubleToLongBits(hit.interval().end()));
                    out.writeLong(Double.doubleToLongBits(hit.score()));
                }
            }
            long contents = out.getFilePointer();
            out.writeVInt(lists);
            for (long offset : offsets) {
                out.writeLong(offset);
            }
            IndexFiles.finish(out, contents);
            directory.rename(out.getName(), name);
        } finally {
            IndexFiles.abandon(directory, out);
        }
    }

    /** Writes the matches of the segment that {@link SegmentMerger} makes of the same inputs. */
    public static void merge(List<SegmentView> inputs, Directory directory, String name) throws IOException {
        write(
                directory,
                name,
                requireNonNull(inputs.get(0).matches()).offsets.length,
                list -> inputs.stream()
                        .flatMap(input ->
                                requireNonNull(input.matches())
                                        .all(list, hit -> input.isLive(hit.recording()))
                                        .stream()));
    }

    /** All of a list's hits that are wanted. */
    List<Hit> all(int list, Predicate<Hit> wanted) {
        return best(list, Double.NEGATIVE_INFINITY, wanted, Integer.MAX_VALUE);
    }

    /** Up to {@code limit} of a list's wanted hits that score at least {@code least}, the best first. */
    public List<Hit> best(int list, double least, Predicate<Hit> wanted, int limit) {
        return IndexFiles.read(file, offsets[list], in -> {
            List<Hit> hits = new ArrayList<>();
            for (int left = in.readVInt(); left > 0 && hits.size() < limit; left--) {
                Hit hit = new Hit(in.readVInt(), new Interval(real(in), real(in)), real(in));
                if (hit.score() < least) {
                    break;
                }
                if (wanted.test(hit)) {
                    hits.add(hit);
                }
            }
            return hits;
        });
    }

    private static double real(IndexInput in) throws IOException {
        return Double.longBitsToDouble(in.readLong());
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
