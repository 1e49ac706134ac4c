package org.motiondex.mining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.motiondex.mining.index.IndexEntry;
import org.motiondex.mining.index.Indexer;
import org.motiondex.mining.index.SegmentView;
import org.motiondex.mining.method.TranscriptModel;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.search.IndexSearcher;
import org.motiondex.mining.signal.SignalSource;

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
        return worn.stream()
                .map(source -> IndexEntry.of(model, source, null, null))
                .toList();
    }

    public static IndexSearcher of(Model model, List<? extends SignalSource> worn) {
        return new IndexSearcher(TranscriptModel.of(model), List.of(segment(model, entries(model, worn))));
    }
}
