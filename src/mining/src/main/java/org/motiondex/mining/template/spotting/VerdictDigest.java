package org.motiondex.mining.template.spotting;

import java.util.List;
import java.util.UUID;
import org.motiondex.mining.codec.Envelope;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;

/** A hash of a label's verdicts. While it stays the same, training may keep the label's template. */
final class VerdictDigest {
    private static final Envelope INPUT = new Envelope("MDXV", "list of verdicts", 1, 1);

    private VerdictDigest() {}

    /** @param settings whatever else the template depends on */
    static String of(Corpus corpus, String label, String settings) {
        byte[] input = INPUT.seal(out -> {
            out.text(settings);
            for (Corpus.Recording recording : corpus.recordings()) {
                List<Interval> examples = Clip.intervals(recording.trials(), label::equals);
                List<Interval> rejections = Clip.intervals(recording.rejections(), label::equals);
                // A fully labelled recording says that the rest of its time is not of the label.
                if (recording.fullyLabelled() || !examples.isEmpty() || !rejections.isEmpty()) {
                    out.text(String.valueOf(recording.subject()));
                    out.list(recording.source().names(), out::text);
                    out.list(recording.source().covered(), stretch -> stretch.write(out));
                    out.flag(recording.fullyLabelled());
                    out.list(examples, example -> example.write(out));
                    out.list(rejections, rejection -> rejection.write(out));
                }
            }
        });
        return UUID.nameUUIDFromBytes(input).toString();
    }
}
