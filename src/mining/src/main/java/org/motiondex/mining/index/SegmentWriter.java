package org.motiondex.mining.index;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntSets;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOUtils;
import org.motiondex.mining.model.BlockGrid;
import org.motiondex.mining.ngram.RunNgrams;
import org.motiondex.mining.ngram.sketch.Sketch;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.Transcripts;

/**
 * Writes entries into a new {@link IndexSegment}. The lists are sorted in memory, so after every few hours of signal it
 * flushes a temporary segment, and it merges those at the end. That bounds its memory however long a recording is.
 */
public final class SegmentWriter implements Closeable {
    /** The blocks in a temporary segment: nearly 7 hours, or about 20 MB of lists for six axes. */
    private static final int BLOCKS_IN_MEMORY = 128;

    private final Directory directory;
    private final List<TranscriptSpec> specs;
    private final List<IndexOutput> written = new ArrayList<>();
    private final Int2ObjectMap<SketchPage.Writer> sketches = new Int2ObjectOpenHashMap<>();

    /** For each field, a word's code in the upper half of a long and its place in the lower. */
    private final Int2ObjectMap<LongArrayList> words = new Int2ObjectOpenHashMap<>();

    private SegmentContents contents = new SegmentContents();

    public SegmentWriter(Directory directory, List<TranscriptSpec> specs) throws IOException {
        this.directory = directory;
        this.specs = specs;
        written.add(IndexFiles.create(directory));
    }

    private IndexOutput out() {
        return written.get(written.size() - 1);
    }

    /** Adds the next part of a recording's entry. A segment holds one entry of a recording at most. */
    public void add(int recording, long stamp, byte[] part) throws IOException {
        if (contents.blocks().size() == BLOCKS_IN_MEMORY) {
            flush();
            written.add(IndexFiles.create(directory));
        }
        if (Block.ENVELOPE.hasKind(part)) {
            add(recording, Block.open(part));
        } else {
            RecordingEntry entry = RecordingEntry.open(part);
            contents.members().add(new IndexSegment.Member(recording, stamp, entry.seconds(), out().getFilePointer()));
            IndexFiles.writeRecord(out(), part);
            if (entry.sketch().length > 0) {
                sketches(IndexSegment.WHOLE).add(recording, entry.sketch(), 0);
            }
        }
    }

    private SketchPage.Writer sketches(int list) {
        return sketches.computeIfAbsent(list, key -> new SketchPage.Writer());
    }

    private LongArrayList words(int spec, boolean bySlot) {
        return words.computeIfAbsent(PostingLists.field(spec, bySlot), key -> new LongArrayList());
    }

    private void add(int recording, Block block) throws IOException {
        int number = contents.blocks().size();
        long offset = out().getFilePointer();
        IndexFiles.writeRecord(out(), IndexSegment.RECORD.seal(block.downsampled()::write));
        IndexFiles.writeRecord(
                out(),
                IndexSegment.RECORD.seal(
                        new IndexSegment.Notes(block.pieces(), block.occurrences(), block.covered())::write));
        IndexFiles.writeRecord(out(), IndexSegment.RECORD.seal(block.transcripts()::write));
        for (int l = 0; l < block.levels().size(); l++) {
            Block.Level level = block.levels().get(l);
            for (int w = 0; w < level.places().length; w++) {
                int place = level.places()[w];
                sketches(IndexSegment.cell(l, place >>> 16))
                        .add(
                                number << BlockGrid.POSITION_BITS | (place & 0xffff),
                                level.sketches(),
                                w * Sketch.COMPONENTS);
            }
        }
        for (int spec = 0; spec < block.words().length; spec++) {
            LongArrayList own = words(spec, false);
            for (ByteBuffer codes = ByteBuffer.wrap(block.words()[spec]); codes.hasRemaining(); ) {
                own.add((long) codes.getShort() << 32 | number);
            }
        }
        boolean listed = block.transcripts().runs().length > 0
                && listBySlot(number, block.transcripts().unpack(specs));
        contents.blocks().add(new IndexSegment.BlockRow(recording, block.span().start(), listed, offset, (int)
                (out().getFilePointer() - offset)));
    }

    /** Returns whether the block has every spec that is listed by slot. */
    private boolean listBySlot(int block, Transcripts transcripts) {
        long shift = (block - BlockGrid.blockAt(transcripts.span().start())) * BlockGrid.LISTED_SLOTS;
        boolean all = true;
        for (int spec : RunNgrams.slotted(specs)) {
            LongArrayList own = words(spec, true);
            RunNgrams.bySlot(
                    transcripts.symbols()[spec],
                    specs.get(spec),
                    transcripts.span().start(),
                    (code, slot) -> own.add((long) code << 32 | (slot + shift)));
            all &= transcripts.has(spec);
        }
        return all;
    }

    private void flush() throws IOException {
        IndexOutput out = out();
        for (Int2ObjectMap.Entry<SketchPage.Writer> list : sketches.int2ObjectEntrySet()) {
            contents.sketchLists().put(list.getIntKey(), out.getFilePointer());
            list.getValue().flush(out);
            out.writeVInt(0);
        }
        IntArrayList places = new IntArrayList();
        for (Int2ObjectMap.Entry<LongArrayList> field : words.int2ObjectEntrySet()) {
            PostingLists.Writer lists = new PostingLists.Writer(out.getFilePointer());
            long[] pairs = field.getValue().toLongArray();
            Arrays.sort(pairs);
            for (int i = 0; i < pairs.length; i++) {
                if (i == 0 || pairs[i] != pairs[i - 1]) {
                    places.add((int) pairs[i]);
                }
                if (i + 1 == pairs.length || pairs[i + 1] >> 32 != pairs[i] >> 32) {
                    lists.add((int) (pairs[i] >> 32), places);
                }
            }
            contents.fields().put(field.getIntKey(), lists.finish(out));
        }
        contents.finish(out);
        contents = new SegmentContents();
        sketches.clear();
        words.clear();
    }

    /** Gives the segment its name. Until then, only temporary files exist. */
    public void finish(String name) throws IOException {
        flush();
        if (written.size() == 1) {
            directory.rename(out().getName(), name);
            return;
        }
        List<SegmentView> parts = new ArrayList<>();
        try {
            for (IndexOutput part : written) {
                parts.add(new SegmentView(IndexSegment.open(directory, part.getName()), null, IntSets.EMPTY_SET));
            }
            SegmentMerger.merge(parts, directory, name);
        } finally {
            IOUtils.close(parts.stream().map(SegmentView::segment).toList());
        }
    }

    @Override
    public void close() {
        written.forEach(out -> IndexFiles.abandon(directory, out));
    }
}
