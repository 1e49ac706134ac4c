package org.motiondex.server.recording;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.access.Caller;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.web.Page;
import org.motiondex.server.web.Paging;
import org.motiondex.server.web.Problem;
import org.motiondex.server.web.Requests;
import org.springframework.http.HttpStatus;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/recordings/{recording}/labels")
class LabelRoutes {
    private static final String FORM = "{\"start\": 1.5, \"end\": 4, \"label\": \"sit-to-stand\"}";
    private static final double SHORTEST_SECONDS = 1e-5;

    private final RecordingStore recordings;
    private final LabelStore labels;
    private final TransactionTemplate transaction;

    record Given(
            @Nullable Double start,
            @Nullable Double end,
            @Nullable String label) {
        Corpus.Trial checked(Recording recording) {
            if (start == null || end == null) {
                throw Problem.badRequest("A label lacks its start or end. Send each as " + FORM + ".");
            }
            Interval interval = Requests.interval(start, end, recording.span());
            if (interval.length() < SHORTEST_SECONDS) {
                throw Problem.unprocessable("The label at " + start + " s has no length. Give a later end.");
            }
            return new Corpus.Trial(interval, Requests.requiredText("label", label));
        }
    }

    LabelRoutes(RecordingStore recordings, LabelStore labels, TransactionTemplate transaction) {
        this.recordings = recordings;
        this.labels = labels;
        this.transaction = transaction;
    }

    @Needs(Right.READ)
    @GetMapping
    Page<LabelStore.Label> list(@PathVariable UUID recording, Paging paging) {
        return paging.slice(
                LabelStore.Label.class, labels.of(recordings.require(recording).number()));
    }

    @Needs(Right.UPLOAD)
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    Page<LabelStore.Label> add(@PathVariable UUID recording, InputStream body, Caller caller) throws IOException {
        Recording found = recordings.require(recording);
        if (!caller.role().has(Right.WRITE) && !caller.token().equals(found.uploadedBy())) {
            throw new Problem(
                    HttpStatus.FORBIDDEN,
                    "An upload-only token may label only the recordings that it uploaded. Use one with the role write.");
        }
        List<Corpus.Trial> trials = trials(body, found);
        return Page.whole(LabelStore.Label.class, change(found, () -> labels.add(found.number(), trials)));
    }

    @Needs(Right.WRITE)
    @PutMapping
    Page<LabelStore.Label> replace(@PathVariable UUID recording, InputStream body) throws IOException {
        Recording found = recordings.require(recording);
        List<Corpus.Trial> trials = trials(body, found);
        return Page.whole(LabelStore.Label.class, change(found, () -> {
            labels.deleteAll(found.number());
            return labels.add(found.number(), trials);
        }));
    }

    @Needs(Right.READ)
    @GetMapping("/{label}")
    LabelStore.Label read(@PathVariable UUID recording, @PathVariable UUID label) {
        return labels.require(recordings.require(recording).number(), label);
    }

    @Needs(Right.WRITE)
    @PatchMapping("/{label}")
    LabelStore.Label correct(@PathVariable UUID recording, @PathVariable UUID label, InputStream body)
            throws IOException {
        Recording found = recordings.require(recording);
        Given given = Requests.json(body, Given.class, "any of the fields of " + FORM);
        return change(found, () -> {
            LabelStore.Label old = labels.require(found.number(), label);
            Given merged = new Given(
                    requireNonNullElse(given.start(), old.start()),
                    requireNonNullElse(given.end(), old.end()),
                    requireNonNullElse(given.label(), old.label()));
            return labels.update(found.number(), label, merged.checked(found));
        });
    }

    @Needs(Right.WRITE)
    @DeleteMapping("/{label}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable UUID recording, @PathVariable UUID label) {
        Recording found = recordings.require(recording);
        change(found, () -> {
            labels.delete(found.number(), label);
            return label;
        });
    }

    private static List<Corpus.Trial> trials(InputStream body, Recording recording) throws IOException {
        return Arrays.stream(Requests.json(body, Given[].class, "[" + FORM + "]"))
                .map(given ->
                        requireNonNullElse(given, new Given(null, null, null)).checked(recording))
                .toList();
    }

    private <T> T change(Recording recording, Supplier<T> change) {
        return requireNonNull(transaction.execute(status -> {
            recordings.touch(recording.collectionId(), recording.number());
            return change.get();
        }));
    }
}
