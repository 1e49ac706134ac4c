package org.motiondex.mining.evaluation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;

/** A trial, or a window of one, and where it came from. */
record LabelledSignal(Signal signal, String label, @Nullable String subject, int recording, Interval place) {
    LabelledSignal with(Signal other) {
        return new LabelledSignal(other, label, subject, recording, place);
    }

    static Corpus corpus(List<LabelledSignal> cases) {
        return new Corpus(cases.stream()
                .map(c ->
                        new Corpus.Recording(c.signal, c.subject, List.of(new Corpus.Trial(c.signal.span(), c.label))))
                .toList());
    }
}
