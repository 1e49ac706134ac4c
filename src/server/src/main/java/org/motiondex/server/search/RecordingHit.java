package org.motiondex.server.search;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.diary.LocalClock;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Explanation;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Index;
import org.motiondex.mining.model.Scope;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.index.RecordingMetadata;
import org.motiondex.server.index.IndexSnapshot;
import org.motiondex.server.web.Paging;
import org.motiondex.server.web.Problem;
import org.motiondex.server.web.Rounding;

/** A hit with the card that its recording had when it was found. */
record RecordingHit(Hit hit, RecordingMetadata metadata) {
    /** Runs a search on a snapshot. */
    static List<RecordingHit> by(IndexSnapshot live, Function<Index, List<Hit>> search) {
        return search.apply(live.index()).stream()
                .map(hit -> new RecordingHit(hit, live.metadata(hit.recording())))
                .toList();
    }

    /** With the label that is stored for its place. */
    Views.HitView view(@Nullable Explanation explanation) {
        return view(metadata.labelOf(hit.interval()), explanation, null);
    }

    /** As a place for a label's template, with what a person has said of that. */
    Views.HitView view(String label, @Nullable Explanation explanation) {
        return view(
                label,
                explanation,
                isAmong(metadata.trials(), label) ? "accepted" : isAmong(metadata.rejections(), label) ? "rejected" : null);
    }

    private boolean isAmong(List<Corpus.Trial> verdicts, String label) {
        return verdicts.stream()
                .anyMatch(verdict ->
                        verdict.label().equals(label) && verdict.interval().coincides(hit.interval()));
    }

    private Views.HitView view(@Nullable String label, @Nullable Explanation explanation, @Nullable String verdict) {
        return new Views.HitView(
                metadata.id(),
                metadata.name(),
                metadata.subject(),
                Rounding.seconds(hit.interval().start()),
                Rounding.seconds(hit.interval().end()),
                Rounding.score(hit.score()),
                label,
                explanation == null ? null : Views.ExplanationView.of(explanation),
                verdict,
                LocalClock.timeAt(metadata.clock(), hit.interval().start()),
                LocalClock.timeAt(metadata.clock(), hit.interval().end()));
    }

    /** Another place in the same recording. */
    RecordingHit at(Interval place) {
        return new RecordingHit(new Hit(hit.recording(), place, hit.score()), metadata);
    }

    String cursor() {
        return Paging.cursor(
                Double.doubleToLongBits(hit.score()),
                hit.recording(),
                Double.doubleToLongBits(hit.interval().start()));
    }

    /** The hit that a cursor stands for, or null on the first page. */
    static @Nullable Hit before(Paging paging) {
        long[] numbers = paging.numbers(3);
        double start = Double.longBitsToDouble(numbers[2]);
        return paging.after() == null
                ? null
                : new Hit((int) numbers[1], new Interval(start, start), Double.longBitsToDouble(numbers[0]));
    }

    static Scope scope(String given) {
        return switch (given) {
            case "anywhere" -> Scope.ANYWHERE;
            case "recordings" -> Scope.RECORDINGS;
            default ->
                throw Problem.badRequest("The parameter scope is " + UnreadableException.quote(given)
                        + ". Give anywhere or recordings.");
        };
    }
}
