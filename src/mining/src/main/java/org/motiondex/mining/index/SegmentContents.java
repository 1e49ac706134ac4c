package org.motiondex.mining.index;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.motiondex.mining.model.BlockGrid;

/**
 * A segment's table of contents. It is read into the heap, while the rest of the file is read in place.
 *
 * @param blocks the blocks of one recording are consecutive, and in order of time
 * @param sketchLists the offset of each list of sketches, by {@link IndexSegment#cell} or {@link IndexSegment#WHOLE}
 * @param fields the offset of each directory of words, by {@link PostingLists#field}
 */
record SegmentContents(
        List<IndexSegment.Member> members,
        List<IndexSegment.BlockRow> blocks,
        Int2LongMap sketchLists,
        Int2LongMap fields) {
    SegmentContents() {
        this(new ArrayList<>(), new ArrayList<>(), new Int2LongOpenHashMap(), new Int2LongOpenHashMap());
    }

    /** Writes this table and the footer, and closes the file. */
    void finish(IndexOutput out) throws IOException {
        long start = out.getFilePointer();
        out.writeVInt(members.size());
        for (IndexSegment.Member member : members) {
            out.writeVInt(member.recording());
            out.writeLong(member.stamp());
            out.writeLong(Double.doubleToLongBits(member.seconds()));
            out.writeVLong(member.offset());
        }
        out.writeVInt(blocks.size());
        for (IndexSegment.BlockRow block : blocks) {
            out.writeVInt(block.recording());
            out.writeVLong(BlockGrid.blockAt(block.start()));
            out.writeVInt(block.listed() ? 1 : 0);
            out.writeVLong(block.offset());
            out.writeVInt(block.bytes());
        }
        for (Int2LongMap offsets : List.of(sketchLists, fields)) {
            out.writeVInt(offsets.size());
            for (Int2LongMap.Entry offset : offsets.int2LongEntrySet()) {
                out.writeVInt(offset.getIntKey());
                out.writeVLong(offset.getLongValue());
            }
        }
        IndexFiles.finish(out, start);
    }

    static SegmentContents read(IndexInput in) throws IOException {
        SegmentContents contents = new SegmentContents();
        for (int left = in.readVInt(); left > 0; left--) {
            contents.members.add(new IndexSegment.Member(
                    in.readVInt(), in.readLong(), Double.longBitsToDouble(in.readLong()), in.readVLong()));
        }
        for (int left = in.readVInt(); left > 0; left--) {
            contents.blocks.add(new IndexSegment.BlockRow(
                    in.readVInt(),
                    in.readVLong() * BlockGrid.BLOCK_SECONDS,
                    in.readVInt() == 1,
                    in.readVLong(),
                    in.readVInt()));
        }
        for (Int2LongMap offsets : List.of(contents.sketchLists, contents.fields)) {
            for (int left = in.readVInt(); left > 0; left--) {
                offsets.put(in.readVInt(), in.readVLong());
            }
        }
        return contents;
    }
}
