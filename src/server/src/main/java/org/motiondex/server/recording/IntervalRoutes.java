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
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.access.Caller;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.web.JsonBodies;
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
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;

/** The routes that labels and rejections have alike. */
abstract class IntervalRoutes {
    private static final String FORM = "{\"start\": 1.5, \"end\": 4, \"label\": \"sit-to-stand\"}";
    private static final double SHORTEST_SECONDS = 1e-5;

    private final RecordingStore recordings;
    private final IntervalStore intervals;
    private final EditStore edits;
    private final TransactionTemplate transaction;

    record Given(
            @Nullable Double start,
            @Nullable Double end,
            @Nullable String label) {
        static final Given EMPTY = new Given(null, null, null);

        /** As it is given, which may lie past the end of a recording that has been read again. */
        Corpus.Trial asStored() {
            if (start == null || end == null) {
                throw Problem.badRequest("An interval lacks its start or end. Send each as " + FORM + ".");
            }
            return new Corpus.Trial(new Interval(start, end), Requests.requiredText("label", label));
        }

        Corpus.Trial checked(Recording recording) {
            String name = asStored().label();
            Interval interval = Requests.interval(start, end, recording.span());
            if (interval.length() < SHORTEST_SECONDS) {
                throw Problem.unprocessable("The interval at " + start + " s has no length. Give a later end.");
            }
            return new Corpus.Trial(interval, name);
        }
    }

    record Edit(@Nullable List<Given> remove, @Nullable List<Given> add) {}

    IntervalRoutes(
            RecordingStore recordings, IntervalStore intervals, EditStore edits, TransactionTemplate transaction) {
        this.edits = edits;
        this.recordings = recordings;
        this.intervals = intervals;
        this.transaction = transaction;
    }

    @Needs(Right.READ)
    @GetMapping
    Page<LabelView> list(@PathVariable UUID recording, Paging paging) {
        Recording found = recordings.require(recording);
        return paging.slice(LabelView.class, LabelView.of(intervals.of(found.number()), found));
    }

    @Needs(Right.UPLOAD)
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    Page<LabelView> add(
            @PathVariable UUID recording,
            @RequestParam(defaultValue = "false") boolean once,
            InputStream body,
            Caller caller)
            throws IOException {
        Recording found = recordings.require(recording);
        caller.requireMayLabel(found.uploadedBy());
        List<Corpus.Trial> trials = trials(body, found);
        IntervalStore.Added added = change(found, !once, () -> intervals.add(found.number(), trials, once));
        return LabelView.page(added.stored(), found).warning(added.warnings());
    }

    @Needs(Right.WRITE)
    @PutMapping
    Page<LabelView> replace(@PathVariable UUID recording, InputStream body) throws IOException {
        Recording found = recordings.require(recording);
        List<Corpus.Trial> trials = trials(body, found);
        return changed(found, () -> {
            intervals.deleteAll(found.number());
            return intervals.add(found.number(), trials);
        });
    }

    /**
     * Removes and adds in one step, or not at all. Intervals are named by their values, so an edit fails when someone else
     * has changed what it is about. One that takes another's place keeps its id.
     */
    @Needs(Right.WRITE)
    @PatchMapping
    Page<LabelView> edit(@PathVariable UUID recording, InputStream body) throws IOException {
        Recording found = recordings.require(recording);
        Edit edit = JsonBodies.read(body, Edit.class, "{\"remove\": [" + FORM + "], \"add\": [...]}");
        List<Corpus.Trial> added = trials(edit.add(), found);
        List<Corpus.Trial> unwanted = requireNonNullElse(edit.remove(), List.<Given>of()).stream()
                .map(given -> requireNonNullElse(given, Given.EMPTY).asStored())
                .distinct()
                .toList();
        return changed(found, () -> {
            List<Label> removed = unwanted.stream()
                    .map(trial -> intervals
                            .find(found.number(), trial)
                            .orElseThrow(() -> Problem.conflict(
                                    "Someone else has changed or removed " + UnreadableException.quote(trial.label())
                                            + " at " + trial.interval().start()
                                            + " s, so nothing was saved. Look at it as it is now, and try again.")))
                    .toList();
            if (removed.size() == 1 && added.size() == 1) {
                intervals.update(found.number(), removed.get(0).id(), added.get(0));
            } else {
                removed.forEach(label -> intervals.delete(found.number(), label.id()));
                intervals.add(found.number(), added);
            }
            return intervals.of(found.number());
        });
    }

    @Needs(Right.READ)
    @GetMapping("/{label}")
    LabelView read(@PathVariable UUID recording, @PathVariable UUID label) {
        Recording found = recordings.require(recording);
        return LabelView.of(intervals.require(found.number(), label), found);
    }

    @Needs(Right.WRITE)
    @PatchMapping("/{label}")
    LabelView correct(@PathVariable UUID recording, @PathVariable UUID label, InputStream body) throws IOException {
        Recording found = recordings.require(recording);
        Given given = JsonBodies.read(body, Given.class, "any of the fields of " + FORM);
        return change(found, () -> {
            Label old = intervals.require(found.number(), label);
            Given merged = new Given(
                    requireNonNullElse(given.start(), old.start()),
                    requireNonNullElse(given.end(), old.end()),
                    requireNonNullElse(given.label(), old.label()));
            return LabelView.of(intervals.update(found.number(), label, merged.checked(found)), found);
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
        return trials(Arrays.asList(JsonBodies.read(body, Given[].class, "[" + FORM + "]")), recording);
    }

    private static List<Corpus.Trial> trials(@Nullable List<Given> all, Recording recording) {
        return requireNonNullElse(all, List.<Given>of()).stream()
                .map(given -> requireNonNullElse(given, Given.EMPTY).checked(recording))
                .toList();
    }

    private Page<LabelView> changed(Recording recording, Supplier<List<Label>> change) {
        return LabelView.page(change(recording, change), recording);
    }

    private <T> T change(Recording recording, Supplier<T> change) {
        return change(recording, true, change);
    }

    private <T> T change(Recording recording, boolean isEdit, Supplier<T> change) {
        return requireNonNull(transaction.execute(status -> {
            recordings.touch(recording.collectionId(), recording.number());
            if (isEdit) {
                edits.noteLabels(recording.number());
            }
            return change.get();
        }));
    }
}
