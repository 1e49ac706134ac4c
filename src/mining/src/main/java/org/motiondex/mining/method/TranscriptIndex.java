package org.motiondex.mining.method;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.archive.Archive;
import org.motiondex.mining.archive.Block;
import org.motiondex.mining.archive.Grid;
import org.motiondex.mining.model.Filter;
import org.motiondex.mining.model.Find;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Index;
import org.motiondex.mining.model.Motif;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.model.Scope;
import org.motiondex.mining.model.Search;
import org.motiondex.mining.pattern.Conjunction;
import org.motiondex.mining.refusal.Refusal;

/** The index of a transcript model. Inside recordings, the short ones count whole and the others by their blocks. */
final class TranscriptIndex implements Index {
    private static final double LONGEST_QUERY_SECONDS = 60;

    private final TranscriptModel model;
    private final EntryIndex entries;
    private final Archive archive;

    TranscriptIndex(TranscriptModel model) {
        this.model = model;
        entries = new EntryIndex(model);
        archive = new Archive(model.blocks());
    }

    @Override
    public void add(int recording, byte[] part) {
        if (Block.ENVELOPE.marks(part)) {
            Block block = Block.open(part);
            entries.span(recording).ifPresent(span -> archive.add(recording, span, block));
        } else {
            entries.add(recording, Entry.open(part));
        }
    }

    @Override
    public void remove(int recording) {
        entries.remove(recording);
        archive.remove(recording);
    }

    @Override
    public List<List<Find>> finds(Query given, Search search) {
        Query query = given.checked(model.schema());
        if (!looksInside(search)) {
            return List.of(entries.similar(query, search, Double.POSITIVE_INFINITY), List.of());
        }
        if (query.signal().span().length() > LONGEST_QUERY_SECONDS) {
            throw Refusal.invalid(
                    "The query is too long to find inside recordings: it lasts over a minute. Cut out the movement, or give scope=recordings.");
        }
        return List.of(entries.similar(query, search, Grid.SHORT_SECONDS), archive.similar(query, search));
    }

    @Override
    public List<Hit> matches(String label, @Nullable Double alpha, Search search) {
        if (!looksInside(search)) {
            return search.page(entries.matches(label, alpha));
        }
        double least = alpha != null ? alpha : requireNonNull(model.anywhereAlpha(label));
        return search.page(Stream.concat(
                entries.matches(label, alpha).filter(hit -> hit.interval().length() <= Grid.SHORT_SECONDS),
                archive.occurrences(label, search.filter()).filter(hit -> hit.score() >= least)));
    }

    private boolean looksInside(Search search) {
        boolean inside = search.scope() == Scope.ANYWHERE && archive.hasContinuous();
        if (inside) {
            requireWindows("find intervals inside recordings, only whole ones, with scope=recordings");
        }
        return inside;
    }

    private void requireWindows(String purpose) {
        if (!model.warps()) {
            throw new Refusal(
                    Refusal.Reason.NEEDS_MULTISCALE,
                    "A model of the method " + model.method() + " cannot " + purpose + ".");
        }
    }

    @Override
    public List<Hit> candidates(Conjunction conjunction, Filter filter) {
        return archive.candidates(conjunction, filter);
    }

    @Override
    public List<Motif> motifs(Filter filter, int count, double leastLikeness) {
        requireWindows("compare segments");
        return archive.recurrence(filter).motifs(count, leastLikeness);
    }

    @Override
    public List<Hit> discords(Filter filter, int count) {
        requireWindows("compare segments");
        return archive.recurrence(filter).discords(count);
    }
}
