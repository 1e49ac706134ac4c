package org.motiondex.server.search;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.method.TranscriptModel;
import org.motiondex.mining.ngram.Condition;
import org.motiondex.mining.ngram.Conjunction;
import org.motiondex.mining.ngram.WindowNgrams;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.ServiceException;

/** A pattern search as a caller writes it. */
record PatternQuery(
        @Nullable List<@Nullable Given> conditions,
        @Nullable Double withinSeconds) {
    static final String FORM = "{\"conditions\": [{\"channel\": \"waist.acc.x\", \"pattern\": \"<rising>+<high>\"}]}";

    /** A rule of thumb that bounds the work, since each condition scans a transcript of every candidate block. */
    private static final int MOST_CONDITIONS = 16;

    record Given(
            @Nullable String channel,
            @Nullable Double scale,
            @Nullable String pattern) {}

    /** Checks the conditions, and parses them in a model's primitives. */
    Conjunction parsed(TranscriptModel model) {
        List<@Nullable Given> given = conditions;
        if (given == null || given.isEmpty() || given.size() > MOST_CONDITIONS) {
            throw ServiceException.invalid(
                    "The body needs 1 to " + MOST_CONDITIONS + " conditions. Send " + FORM + ".");
        }
        double within = requireNonNullElse(withinSeconds, 0.0);
        if (!(within >= 0 && within <= Conjunction.MOST_WITHIN_SECONDS)) {
            throw ServiceException.invalid(
                    "The field withinSeconds is " + within + ". Give 0 to " + Conjunction.MOST_WITHIN_SECONDS + ".");
        }
        return new Conjunction(
                given.stream()
                        .map(g -> condition(requireNonNullElse(g, new Given(null, null, null)), model))
                        .toList(),
                within);
    }

    /** Parses one condition. Without a scale, it applies to the channel's coarsest transcript. */
    private static Condition condition(Given given, TranscriptModel model) {
        String channel = Checks.requiredText("channel of a condition", given.channel());
        List<TranscriptSpec> searchable =
                model.specs().stream().filter(WindowNgrams::uses).toList();
        TranscriptSpec spec = searchable.stream()
                .filter(new SpecFilter(channel::equals, null, given.scale()))
                .max(Comparator.comparingDouble(TranscriptSpec::scale))
                .orElseThrow(() -> ServiceException.unusable("The model has no transcript of "
                        + UnreadableException.quote(channel) + " at that scale. Its channels are "
                        + searchable.stream()
                                .map(TranscriptSpec::channel)
                                .distinct()
                                .toList() + ", and its scales "
                        + searchable.stream()
                                .map(TranscriptSpec::scale)
                                .distinct()
                                .toList() + "."));
        return Condition.parse(
                Checks.requiredText("pattern of a condition", given.pattern()), spec, model.primitives(spec));
    }
}
