package org.motiondex.mining.index;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.method.MultiscaleModel;
import org.motiondex.mining.method.TranscriptModel;
import org.motiondex.mining.model.BlockGrid;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.signal.orientation.Orientation;
import org.motiondex.mining.signal.orientation.OrientationHypothesis;
import org.motiondex.mining.template.Movement;
import org.motiondex.mining.template.Recogniser;
import org.motiondex.mining.transcript.PackedTranscripts;
import org.motiondex.mining.transcript.Transcripts;

/** Makes one recording's entry: a part for the whole recording, and then one for each block. */
record EntryMaker(TranscriptModel model, @Nullable String subject) {
    // For matching as a whole, a multiscale model keeps only PIECES excerpts of PIECE_SECONDS from a recording that is
    // longer than LONGEST_WHOLE_SECONDS. Every training scores them again, and more would cost more than the search
    // inside the recording does. Stored entries depend on these values.
    private static final double LONGEST_WHOLE_SECONDS = 60;
    private static final int PIECES = 8;
    private static final double PIECE_SECONDS = 3;

    IndexEntry entry(SignalSource worn, @Nullable Orientation stored) {
        SignalSource known = model.schema().known(worn);
        boolean trial = known.span().length() <= BlockGrid.SHORT_SECONDS;
        SignalSource source = trial ? known.read(known.span()) : known;
        // A short recording has too little signal to settle its orientation. So every plausible one is stored, and the
        // one that the templates score best is used.
        boolean open = trial && model.vocabulary().storesTranscripts();
        List<OrientationHypothesis> hypotheses = new ArrayList<>(
                stored == null || open
                        ? model.vocabulary().reference().hypotheses(source)
                        : List.of(new OrientationHypothesis(stored, 0)));
        Orientation orientation = stored == null ? hypotheses.get(0).orientation() : stored;
        hypotheses.set(
                0, new OrientationHypothesis(orientation, hypotheses.get(0).prior()));
        List<Supplier<byte[]>> parts = new ArrayList<>();
        parts.add(() ->
                whole(source, open ? hypotheses : hypotheses.subList(0, 1)).seal());
        if (!source.tracks().isEmpty()) {
            new BlockMaker(model, orientation.apply(source), subject)
                    .blocks()
                    .forEach(block -> parts.add(() -> block.get().seal()));
        }
        return new IndexEntry(orientation, parts);
    }

    private RecordingEntry whole(SignalSource source, List<OrientationHypothesis> hypotheses) {
        List<Query.OrientedSignal> orientations = Query.orientations(source, hypotheses);
        List<Movement> movements = orientations.stream()
                .map(wearing -> model.movement(new Query(wearing.signal(), subject)))
                .toList();
        Movement whole = movements.get(0);
        boolean known = IntStream.range(0, model.specs().size()).anyMatch(whole.transcripts()::has);
        boolean storesTranscripts = model.vocabulary().storesTranscripts();
        return new RecordingEntry(
                source.span().length(),
                known ? model.descriptor(whole).sketch() : new byte[0],
                whole.shape(),
                model.recogniser()
                        .filter(unused -> known && !storesTranscripts)
                        .map(recogniser -> recogniser.evidence(whole))
                        .orElse(Recogniser.Evidence.NONE),
                IntStream.range(0, known && storesTranscripts ? movements.size() : 0)
                        .mapToObj(w ->
                                version(movements.get(w), orientations.get(w).penalty()))
                        .toList());
    }

    private RecordingEntry.OrientedVersion version(Movement movement, double penalty) {
        // The classic method asks whether an n-gram occurs anywhere, so it needs the whole transcripts.
        Transcripts kept = model instanceof MultiscaleModel
                        && movement.transcripts().span().length() > LONGEST_WHOLE_SECONDS
                ? movement.transcripts().thinned(model.specs(), PIECES, PIECE_SECONDS)
                : movement.transcripts();
        // Round the orientation's score penalty, whose last digits may differ between processors.
        return new RecordingEntry.OrientedVersion(
                PackedTranscripts.of(kept, model.specs(), kept.span()),
                movement.shape(),
                Math.rint(100 * penalty) / 100);
    }
}
