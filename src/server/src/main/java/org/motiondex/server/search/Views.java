package org.motiondex.server.search;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.activity.LocalClock;
import org.motiondex.mining.method.TranscriptModel;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Explanation;
import org.motiondex.mining.model.Template;
import org.motiondex.mining.ngram.Ngram;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.server.index.RecordingMetadata;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Rounding;

/** Mining's answers as the API shows them. */
final class Views {
    private Views() {}

    record HitView(
            UUID recordingId,
            @Nullable String name,
            @Nullable String subject,
            double start,
            double end,
            double score,
            @Nullable String label,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            ExplanationView explanation,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String verdict,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String startTime,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String endTime) {
        /** The hits with the labels that are stored for their places. */
        static Page<HitView> page(Page<RecordingHit> hits) {
            return hits.map(HitView.class, HitView::of);
        }

        /**
         * The hits as matches or proposals of one label, each with the verdict that a person has given on it, if any.
         */
        static Page<HitView> page(Page<RecordingHit> hits, String label) {
            return hits.map(
                    HitView.class,
                    found -> of(
                            found,
                            label,
                            isAmong(found.recording().trials(), found, label)
                                    ? "accepted"
                                    : isAmong(found.recording().rejections(), found, label) ? "rejected" : null));
        }

        static HitView of(RecordingHit found) {
            return of(found, found.recording().labelOf(found.hit().interval()), null);
        }

        private static boolean isAmong(List<Corpus.Trial> verdicts, RecordingHit found, String label) {
            return verdicts.stream()
                    .anyMatch(verdict -> verdict.label().equals(label)
                            && verdict.interval().coincides(found.hit().interval()));
        }

        private static HitView of(RecordingHit found, @Nullable String label, @Nullable String verdict) {
            RecordingMetadata recording = found.recording();
            Interval place = found.hit().interval();
            Explanation explanation = found.explanation();
            return new HitView(
                    recording.id(),
                    recording.name(),
                    recording.subject(),
                    Rounding.seconds(place.start()),
                    Rounding.seconds(place.end()),
                    Rounding.score(found.hit().score()),
                    label,
                    explanation == null ? null : ExplanationView.of(explanation),
                    verdict,
                    LocalClock.timeAt(recording.clock(), place.start()),
                    LocalClock.timeAt(recording.clock(), place.end()));
        }
    }

    record ExplanationView(List<Explanation.ChannelPart> channels, List<NgramPartView> ngrams) {
        static ExplanationView of(Explanation explanation) {
            return new ExplanationView(
                    explanation.channels().stream()
                            .map(part ->
                                    new Explanation.ChannelPart(part.channel(), Rounding.score(part.contribution())))
                            .toList(),
                    explanation.ngrams().stream().map(NgramPartView::of).toList());
        }
    }

    record NgramPartView(
            String channel,
            String view,
            double scale,
            String ngram,
            @Nullable Integer quarter,
            double contribution,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String span) {
        static NgramPartView of(Explanation.NgramPart part) {
            TranscriptSpec spec = part.ngram().spec();
            return new NgramPartView(
                    spec.channel(),
                    spec.view().id(),
                    spec.scale(),
                    part.ngram().letters(),
                    quarterOf(part.ngram()),
                    Rounding.seconds(part.contribution()),
                    part.ngram().span());
        }
    }

    record WeightedNgramView(
            String channel,
            String view,
            double scale,
            String ngram,
            @Nullable Integer quarter,
            double gain,
            double weight,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String span) {
        static WeightedNgramView of(Template.WeightedNgram mark) {
            TranscriptSpec spec = mark.ngram().spec();
            return new WeightedNgramView(
                    spec.channel(),
                    spec.view().id(),
                    spec.scale(),
                    mark.ngram().letters(),
                    quarterOf(mark.ngram()),
                    Rounding.score(mark.gain()),
                    Rounding.seconds(mark.weight()),
                    mark.ngram().span());
        }
    }

    record TemplateView(
            String label,
            double alpha,
            @Nullable Double anywhereAlpha,
            int trials,
            List<WeightedNgramView> ngrams,
            List<WeightedNgramView> anywhereNgrams) {
        static TemplateView of(Template template, TranscriptModel model) {
            return new TemplateView(
                    template.label(),
                    template.alpha(),
                    model.anywhereAlpha(template.label()),
                    template.trials(),
                    template.ngrams().stream().map(WeightedNgramView::of).toList(),
                    model.anywhereNgrams(template.label()).stream()
                            .map(WeightedNgramView::of)
                            .toList());
        }
    }

    private static @Nullable Integer quarterOf(Ngram ngram) {
        return ngram.parts() == 1 ? null : ngram.part() + 1;
    }
}
