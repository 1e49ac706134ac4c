package org.motiondex.server.recording;

import java.util.UUID;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.database.Row;
import org.motiondex.server.service.Checks;

/** A labelled interval, or a rejected one, as it is stored. */
public record Label(UUID id, double start, double end, String label) {
    public Corpus.Trial trial() {
        return new Corpus.Trial(new Interval(start, end), Checks.composed(label));
    }

    static Label of(Row row) {
        return new Label(row.id("id"), row.real("start_seconds"), row.real("end_seconds"), row.text("label"));
    }
}
