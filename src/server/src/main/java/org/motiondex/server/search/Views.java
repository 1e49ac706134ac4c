package org.motiondex.server.search;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Explanation;
import org.motiondex.mining.model.Template;
import org.motiondex.mining.model.Transcribing;
import org.motiondex.mining.ngram.Ngram;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.server.web.Rounding;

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
            String endTime) {}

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

    record MarkView(
            String channel,
            String view,
            double scale,
            String ngram,
            @Nullable Integer quarter,
            double gain,
            double weight,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String span) {
        static MarkView of(Template.Mark mark) {
            TranscriptSpec spec = mark.ngram().spec();
            return new MarkView(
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
            List<MarkView> ngrams,
            List<MarkView> anywhereNgrams) {
        static TemplateView of(Template template, Transcribing model) {
            return new TemplateView(
                    template.label(),
                    template.alpha(),
                    model.anywhereAlpha(template.label()),
                    template.trials(),
                    template.marks().stream().map(MarkView::of).toList(),
                    model.anywhereMarks(template.label()).stream()
                            .map(MarkView::of)
                            .toList());
        }
    }

    private static @Nullable Integer quarterOf(Ngram ngram) {
        return ngram.parts() == 1 ? null : ngram.part() + 1;
    }
}
