package org.motiondex.mining.archive;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import org.motiondex.mining.align.Figure;
import org.motiondex.mining.align.Outline;
import org.motiondex.mining.align.PackedOutline;
import org.motiondex.mining.model.Find;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.signal.Interval;

/** What an archive keeps of one recording, apart from its windows. */
final class Shelf {
    private final int recording;
    private final Interval span;
    private final Long2ObjectMap<PackedOutline> outlines = new Long2ObjectOpenHashMap<>();
    private final IntList blocks = new IntArrayList();
    private final List<Block.Piece> pieces = new ArrayList<>();
    private final Map<String, List<Occurrence>> occurrences = new HashMap<>();

    Shelf(int recording, Interval span) {
        this.recording = recording;
        this.span = span;
    }

    void add(int number, Block block) {
        blocks.add(number);
        outlines.put(Grid.blockAt(block.span().start()), block.outline());
        pieces.addAll(block.pieces());
        block.occurrences()
                .forEach(o -> Occurrence.append(occurrences.computeIfAbsent(o.label(), label -> new ArrayList<>()), o));
    }

    int recording() {
        return recording;
    }

    Interval span() {
        return span;
    }

    IntList blocks() {
        return blocks;
    }

    List<Block.Piece> pieces() {
        return pieces;
    }

    List<Occurrence> occurrences(String label) {
        return occurrences.getOrDefault(label, List.of());
    }

    /** The outline of an interval that touches a block. */
    Outline outline(Interval interval) {
        Interval inside = interval.within(span);
        return PackedOutline.unpack(
                LongStream.rangeClosed(Grid.blockAt(inside.start()), Grid.blockAt(inside.end()))
                        .mapToObj(outlines::get)
                        .filter(Objects::nonNull)
                        .toList(),
                inside);
    }

    Find find(Interval interval, byte[] sketch, double score) {
        return new Find(new Hit(recording, interval, score), sketch, Figure.of(outline(interval)));
    }
}
