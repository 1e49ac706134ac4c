package org.motiondex.server.recording;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.web.JsonBodies;
import org.motiondex.server.web.Problem;
import org.motiondex.server.web.Requests;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class LabelRenameRoutes {
    private final RecordingStore recordings;
    private final LabelStore labels;
    private final RejectionStore rejections;
    private final TransactionTemplate transaction;

    record Request(@Nullable String from, @Nullable String to) {}

    /** How many intervals had the old name. */
    record Renamed(int labels, int rejections) {}

    LabelRenameRoutes(
            RecordingStore recordings, LabelStore labels, RejectionStore rejections, TransactionTemplate transaction) {
        this.recordings = recordings;
        this.labels = labels;
        this.rejections = rejections;
        this.transaction = transaction;
    }

    /** A name that is in use already merges the two labels. */
    @Needs(Right.WRITE)
    @PostMapping("/api/v1/collections/{collection}/labels/rename")
    Renamed rename(Collection collection, InputStream body) throws IOException {
        Request given = JsonBodies.read(body, Request.class, "{\"from\": \"Walk\", \"to\": \"walk\"}");
        String from = Requests.requiredText("label's old name", given.from());
        String to = Requests.requiredText("label's new name", given.to());
        if (from.equals(to)) {
            throw Problem.unprocessable("The label has that name already. Give another.");
        }
        return requireNonNull(transaction.execute(status -> {
            recordings.touchAllWith(collection.id(), from);
            Renamed renamed =
                    new Renamed(labels.rename(collection.id(), from, to), rejections.rename(collection.id(), from, to));
            if (renamed.labels + renamed.rejections == 0) {
                throw Problem.notFound("The collection has no label " + UnreadableException.quote(from)
                        + ". The list of labels shows what there is.");
            }
            return renamed;
        }));
    }
}
