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
import org.springframework.web.bind.annotation.ResponseStatus;

/** The routes that labels and rejections have alike. */
abstract class IntervalRoutes {
    private static final String FORM = "{\"start\": 1.5, \"end\": 4, \"label\": \"sit-to-stand\"}";
    private static final double SHORTEST_SECONDS = 1e-5;

    private final RecordingStore recordings;
    private final IntervalStore intervals;
    private final TransactionTemplate transaction;

    record Given(
            @Nullable Double start,
            @Nullable Double end,
            @Nullable String label) {
        Corpus.Trial checked(Recording recording) {
            if (start == null || end == null) {
                throw Problem.badRequest("An interval lacks its start or end. Send each as " + FORM + ".");
            }
            Interval interval = Requests.interval(start, end, recording.span());
            if (interval.length() < SHORTEST_SECONDS) {
                throw Problem.unprocessable("The interval at " + start + " s has no length. Give a later end.");
            }
            return new Corpus.Trial(interval, Requests.requiredText("label", label));
        }
    }

    IntervalRoutes(RecordingStore recordings, IntervalStore intervals, TransactionTemplate transaction) {
        this.recordings = recordings;
        this.intervals = intervals;
        this.transaction = transaction;
    }

    @Needs(Right.READ)
    @GetMapping
    Page<Label> list(@PathVariable UUID recording, Paging paging) {
        return paging.slice(
                Label.class, intervals.of(recordings.require(recording).number()));
    }

    @Needs(Right.UPLOAD)
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    Page<Label> add(@PathVariable UUID recording, InputStream body, Caller caller) throws IOException {
        Recording found = recordings.require(recording);
        if (!caller.role().has(Right.WRITE) && !caller.token().equals(found.uploadedBy())) {
            throw new Problem(
                    HttpStatus.FORBIDDEN,
                    "An upload-only token may label only the recordings that it uploaded. Use one with the role write.");
        }
        List<Corpus.Trial> trials = trials(body, found);
        return Page.whole(Label.class, change(found, () -> intervals.add(found.number(), trials)));
    }

    @Needs(Right.WRITE)
    @PutMapping
    Page<Label> replace(@PathVariable UUID recording, InputStream body) throws IOException {
        Recording found = recordings.require(recording);
        List<Corpus.Trial> trials = trials(body, found);
        return Page.whole(Label.class, change(found, () -> {
            intervals.deleteAll(found.number());
            return intervals.add(found.number(), trials);
        }));
    }

    @Needs(Right.READ)
    @GetMapping("/{label}")
    Label read(@PathVariable UUID recording, @PathVariable UUID label) {
        return intervals.require(recordings.require(recording).number(), label);
    }

    @Needs(Right.WRITE)
    @PatchMapping("/{label}")
    Label correct(@PathVariable UUID recording, @PathVariable UUID label, InputStream body) throws IOException {
        Recording found = recordings.require(recording);
        Given given = Requests.json(body, Given.class, "any of the fields of " + FORM);
        return change(found, () -> {
            Label old = intervals.require(found.number(), label);
            Given merged = new Given(
                    requireNonNullElse(given.start(), old.start()),
                    requireNonNullElse(given.end(), old.end()),
                    requireNonNullElse(given.label(), old.label()));
            return intervals.update(found.number(), label, merged.checked(found));
        });
    }

    @Needs(Right.WRITE)
    @DeleteMapping("/{label}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable UUID recording, @PathVariable UUID label) {
        Recording found = recordings.require(recording);
        change(found, () -> {
            intervals.delete(found.number(), label);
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
