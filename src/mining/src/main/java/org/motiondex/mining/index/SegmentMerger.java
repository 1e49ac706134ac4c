package org.motiondex.mining.index;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.motiondex.mining.model.BlockGrid;

/**
 * Merges segments into one, and drops their dead recordings. It streams, and holds only one page of sketches or one
 * field of posting lists in memory.
 */
public final class SegmentMerger {
    /** The most sketches in a merged page. Their codes take 24 KiB, which fits a core's first-level cache. */
    private static final int PAGE_SKETCHES = 2048;

    private final List<SegmentView> inputs;
    private final IndexOutput out;
    private final SegmentContents contents = new SegmentContents();

    /** For each input and each of its blocks, the block's new number, or -1 when it is dropped. */
    private final int[][] numbers;

    private SegmentMerger(List<SegmentView> inputs, IndexOutput out) {
        this.inputs = inputs;
        this.out = out;
        numbers = new int[inputs.size()][];
    }

    public static void merge(List<SegmentView> inputs, Directory directory, String name) throws IOException {
        IndexOutput out = IndexFiles.create(directory);
        try {
            SegmentMerger merger = new SegmentMerger(inputs, out);
            for (int input = 0; input < inputs.size(); input++) {
                merger.copyRecords(input);
            }
            merger.mergeSketches();
            for (int field : merger.keys(SegmentContents::fields)) {
                merger.mergeWords(field);
            }
            merger.contents.finish(out);
            directory.rename(out.getName(), name);
        } finally {
            IndexFiles.abandon(directory, out);
        }
    }

    private int[] keys(Function<SegmentContents, Int2LongMap> offsets) {
        return union(inputs.stream()
                .map(input -> offsets.apply(input.segment().contents()))
                .toList());
    }

    private static int[] union(List<Int2LongMap> maps) {
        BitSet keys = new BitSet();
        maps.forEach(map -> map.keySet().forEach((int key) -> keys.set(key)));
        return keys.stream().toArray();
    }

    private void copyRecords(int input) throws IOException {
        SegmentView view = inputs.get(input);
        IndexInput in = view.segment().input();
        for (IndexSegment.Member member : view.members().toList()) {
            contents.members()
                    .add(new IndexSegment.Member(
                            member.recording(), member.stamp(), member.seconds(), out.getFilePointer()));
            in.seek(member.offset());
            IndexFiles.writeRecord(out, IndexFiles.readRecord(in, 0));
        }
        numbers[input] = new int[view.segment().blockCount()];
        for (int b = 0; b < numbers[input].length; b++) {
            IndexSegment.BlockRow block = view.segment().block(b);
            numbers[input][b] =
                    view.isLive(block.recording()) ? contents.blocks().size() : -1;
            if (numbers[input][b] >= 0) {
                contents.blocks()
                        .add(new IndexSegment.BlockRow(
                                block.recording(), block.start(), block.listed(), out.getFilePointer(), block.bytes()));
                in.seek(block.offset());
                out.copyBytes(in, block.bytes());
            }
        }
    }

    /** The new number of a block, slot or window. It is negative when its block is dropped. */
    private int renumbered(int input, int place, int placesPerBlock) {
        return numbers[input][place / placesPerBlock] * placesPerBlock + place % placesPerBlock;
    }

    private void mergeSketches() throws IOException {
        List<IndexSegment.Scanner> scanners =
                inputs.stream().map(input -> input.segment().scanner()).toList();
        SketchPage.Writer page = new SketchPage.Writer();
        for (int list : keys(SegmentContents::sketchLists)) {
            contents.sketchLists().put(list, out.getFilePointer());
            for (int i = 0; i < scanners.size(); i++) {
                int input = i;
                scanners.get(input).scan(list, read -> copy(input, read, list == IndexSegment.WHOLE, page));
            }
            page.flush(out);
            out.writeVInt(0);
        }
    }

    private void copy(int input, SketchPage read, boolean whole, SketchPage.Writer page) throws IOException {
        for (int i = 0; i < read.size(); i++) {
            byte[] sketch = read.read(i);
            int number = whole ? read.number() : renumbered(input, read.number(), 1 << BlockGrid.POSITION_BITS);
            if (whole ? inputs.get(input).isLive(number) : number >= 0) {
                page.add(number, sketch, 0);
            }
            if (page.size() == PAGE_SKETCHES) {
                page.flush(out);
            }
        }
    }

    private void mergeWords(int field) throws IOException {
        List<IndexInput> files =
                inputs.stream().map(input -> input.segment().input()).toList();
        List<Int2LongMap> directories = inputs.stream()
                .map(input -> input.segment().words().directory(field))
                .toList();
        int placesPerBlock = PostingLists.isBySlot(field) ? BlockGrid.LISTED_SLOTS : 1;
        PostingLists.Writer lists = new PostingLists.Writer(out.getFilePointer());
        IntArrayList places = new IntArrayList();
        for (int code : union(directories)) {
            for (int i = 0; i < files.size(); i++) {
                int input = i;
                long offset = directories.get(input).get(code);
                if (offset > 0) {
                    PostingLists.read(files.get(input), offset, place -> {
                        int number = renumbered(input, place, placesPerBlock);
                        if (number >= 0) {
                            places.add(number);
                        }
                    });
                }
            }
            lists.add(code, places);
        }
        contents.fields().put(field, lists.finish(out));
    }
}
