package org.motiondex.mining.index;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IndexInput;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.codec.Envelope;
import org.motiondex.mining.model.BlockGrid;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.ngram.Postings;
import org.motiondex.mining.ngram.RunNgrams;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.dtw.QuantizedSignal;
import org.motiondex.mining.transcript.PackedTranscripts;
import org.motiondex.mining.transcript.TranscriptSpec;

/**
 * One immutable file of an index, with the entries of some recordings. It is read in place.
 *
 * <pre>
 * part          holds
 * records       each {@link RecordingEntry}, and for each block its downsampled signal, its {@link Notes}
 *               and its transcripts
 * sketch lists  for each level and cell, {@link SketchPage}s ended by an empty one; one more such list for
 *               whole recordings
 * word lists    see {@link PostingLists}
 * contents      see {@link SegmentContents}
 * </pre>
 *
 * A window's number is its block's number shifted left by {@link BlockGrid#POSITION_BITS}, plus its position in the block.
 */
public final class IndexSegment implements Closeable {
    /** The key of the sketch list of whole recordings. A sketch's number there is that of its recording. */
    public static final int WHOLE = cell(BlockGrid.LEVELS, 0);

    static final Envelope RECORD = new Envelope("MDXR", "record of an index file", 1, 1);

    private final IndexInput file;
    private final SegmentContents contents;
    private final PostingLists words;
    private final Int2ObjectMap<Member> members = new Int2ObjectOpenHashMap<>();
    private final Int2IntMap firstBlocks = new Int2IntOpenHashMap();
    private final DoubleSummaryStatistics lengths;

    /**
     * A recording in the segment.
     *
     * @param stamp chosen by the caller to identify this version of the recording's entry
     * @param offset where its {@link RecordingEntry} lies in the file
     */
    public record Member(int recording, long stamp, double seconds, long offset) {
        public Interval span() {
            return new Interval(0, seconds);
        }
    }

    /**
     * Where a block lies in its recording and in the file.
     *
     * @param listed whether it has every spec that is listed by slot, so that a slot filter can judge it
     */
    public record BlockRow(int recording, double start, boolean listed, long offset, int bytes) {}

    /** The small parts of a {@link Block}, which can be read without its signal and transcripts. */
    public record Notes(List<Block.Piece> pieces, List<Occurrence> occurrences, List<Interval> covered) {
        void write(Encoder out) {
            out.list(pieces, piece -> piece.write(out));
            out.list(occurrences, occurrence -> occurrence.write(out));
            out.list(covered, stretch -> stretch.write(out));
        }

        static Notes read(Decoder in) {
            return new Notes(
                    in.list(() -> Block.Piece.read(in)),
                    in.list(() -> Occurrence.read(in)),
                    in.list(() -> Interval.read(in)));
        }
    }

    private IndexSegment(IndexInput file) throws IOException {
        this.file = file;
        contents = SegmentContents.read(file);
        words = new PostingLists(file, contents.fields());
        contents.members().forEach(member -> members.put(member.recording(), member));
        for (int block = contents.blocks().size() - 1; block >= 0; block--) {
            firstBlocks.put(block(block).recording(), block);
        }
        lengths = contents.members().stream().mapToDouble(Member::seconds).summaryStatistics();
    }

    /**
     * Opens a file without checking it. One that this process did not write should pass {@link IndexFiles#verify}
     * first.
     */
    public static IndexSegment open(Directory directory, String name) throws IOException {
        return IndexFiles.open(directory, name, IndexSegment::new);
    }

    /** The key of the list of one level's windows in one cell. */
    public static int cell(int level, int cell) {
        return level << 16 | cell;
    }

    public long bytes() {
        return file.length();
    }

    public List<Member> members() {
        return contents.members();
    }

    public @Nullable Member member(int recording) {
        return members.get(recording);
    }

    /** Whether any recording is too long to count as one interval. */
    public boolean hasContinuous() {
        return lengths.getMax() > BlockGrid.SHORT_SECONDS;
    }

    public double shortestSeconds() {
        return lengths.getMin();
    }

    /** A block's time, which ends where its recording does. */
    public Interval span(int block) {
        double start = block(block).start();
        return new Interval(start, start + BlockGrid.BLOCK_SECONDS)
                .within(owner(block).span());
    }

    /** The recording that a block belongs to. */
    Member owner(int block) {
        return requireNonNull(members.get(block(block).recording()));
    }

    public int blockCount() {
        return contents.blocks().size();
    }

    public BlockRow block(int number) {
        return contents.blocks().get(number);
    }

    /** The numbers of a recording's blocks that an interval touches, in order. */
    public IntStream blocks(int recording, Interval interval) {
        int first = firstBlocks.getOrDefault(recording, blockCount());
        return IntStream.range(
                search(
                        first,
                        block -> block.recording() == recording
                                && block.start() + BlockGrid.BLOCK_SECONDS <= interval.start()),
                search(first, block -> block.recording() == recording && block.start() <= interval.end()));
    }

    /**
     * Binary search for the first block, at or after {@code from}, that fails a test. All later ones must fail it too.
     */
    private int search(int from, Predicate<BlockRow> before) {
        int low = from;
        for (int high = blockCount(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (before.test(block(middle))) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    public RecordingEntry entry(Member member) {
        return RecordingEntry.open(IndexFiles.read(file, member.offset(), in -> IndexFiles.readRecord(in, 0)));
    }

    QuantizedSignal downsampled(int block) {
        return QuantizedSignal.read(record(block, 0));
    }

    Notes notes(int block) {
        return Notes.read(record(block, 1));
    }

    PackedTranscripts transcripts(int block) {
        return PackedTranscripts.read(record(block, 2));
    }

    private Decoder record(int block, int position) {
        return RECORD.open(IndexFiles.read(file, block(block).offset(), in -> IndexFiles.readRecord(in, position)));
    }

    /** The posting lists whose places are block numbers. */
    public Postings blockLists(List<TranscriptSpec> specs) {
        return (spec, prefix) ->
                words.placesUnder(PostingLists.field(spec, false), RunNgrams.depth(specs.get(spec)), prefix);
    }

    /** The posting lists whose places are slots, numbered as {@link BlockGrid#LISTED_SLOTS} says. */
    Postings slotLists(List<TranscriptSpec> specs) {
        return (spec, prefix) ->
                words.placesUnder(PostingLists.field(spec, true), RunNgrams.depth(specs.get(spec)), prefix);
    }

    /** A reader of the lists of sketches, for one thread. */
    public Scanner scanner() {
        return new Scanner();
    }

    /** What is done with each page of a list. */
    @FunctionalInterface
    public interface PageVisitor {
        void visit(SketchPage page) throws IOException;
    }

    /** Reads lists of sketches, a page at a time. */
    public final class Scanner {
        private final SketchPage page = new SketchPage(file.clone());

        public void scan(int list, PageVisitor visitor) {
            long offset = contents.sketchLists().get(list);
            page.seek(offset);
            try {
                while (offset > 0 && page.next()) {
                    visitor.visit(page);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    SegmentContents contents() {
        return contents;
    }

    PostingLists words() {
        return words;
    }

    /** A clone of the file's input, with a position of its own. */
    IndexInput input() {
        return file.clone();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
