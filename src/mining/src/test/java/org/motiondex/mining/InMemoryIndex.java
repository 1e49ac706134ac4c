package org.motiondex.mining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.motiondex.mining.method.Indexer;
import org.motiondex.mining.model.Index;
import org.motiondex.mining.model.IndexEntry;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.store.SegmentView;

/** An index of some recordings, which are numbered by their positions. */
public final class InMemoryIndex {
    private InMemoryIndex() {}

    public static SegmentView segment(Model model, List<IndexEntry> entries) {
        try {
            return new Indexer(model).segmentOf(entries, new ByteBuffersDirectory());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<IndexEntry> entries(Model model, List<? extends SignalSource> worn) {
        return worn.stream().map(source -> model.entry(source, null, null)).toList();
    }

    public static Index of(Model model, List<? extends SignalSource> worn) {
        return new Indexer(model).index(List.of(segment(model, entries(model, worn))));
    }
}
