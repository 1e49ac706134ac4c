package org.motiondex.server.recording;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.access.Caller;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Paging;
import org.motiondex.server.service.ServiceException;
import org.motiondex.server.web.JsonBodies;
import org.springframework.http.HttpStatus;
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

    /** The shortest interval. Times are stored to the microsecond, so ten of those keep a length after rounding. */
    private static final double SHORTEST_SECONDS = 1e-5;

    private final RecordingStore recordings;
    private final IntervalStore intervals;
    private final LabelEditor editor;

    record Given(
            @Nullable Double start,
            @Nullable Double end,
            @Nullable String label) {
        static final Given EMPTY = new Given(null, null, null);

        /**
         * The interval without a check against the recording, for finding a stored one. That may lie past the end of a
         * recording whose files have been read again.
         */
        Corpus.Trial asStored() {
            if (start == null || end == null) {
                throw ServiceException.invalid("An interval lacks its start or end. Send each as " + FORM + ".");
            }
            return new Corpus.Trial(new Interval(start, end), Checks.requiredText("label", label));
        }

        Corpus.Trial checked(Recording recording) {
            String name = asStored().label();
            Interval interval = Checks.interval(start, end, recording.span());
            if (interval.length() < SHORTEST_SECONDS) {
                throw ServiceException.unusable("The interval at " + start + " s has no length. Give a later end.");
            }
            return new Corpus.Trial(interval, name);
        }
    }

    record Edit(@Nullable List<Given> remove, @Nullable List<Given> add) {}

    IntervalRoutes(RecordingStore recordings, IntervalStore intervals, LabelEditor editor) {
        this.editor = editor;
        this.recordings = recordings;
        this.intervals = intervals;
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
        LabelEditor.Added added = editor.add(found, intervals, trials, once);
        return LabelView.page(added.stored(), found).warning(added.warnings());
    }

    @Needs(Right.WRITE)
    @PutMapping
    Page<LabelView> replace(@PathVariable UUID recording, InputStream body) throws IOException {
        Recording found = recordings.require(recording);
        List<Corpus.Trial> trials = trials(body, found);
        return LabelView.page(editor.replaceAll(found, intervals, trials), found);
    }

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
        return LabelView.page(editor.edit(found, intervals, unwanted, added), found);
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
        return LabelView.of(
                editor.correct(
                        found,
                        intervals,
                        label,
                        old -> new Given(
                                        requireNonNullElse(given.start(), old.start()),
                                        requireNonNullElse(given.end(), old.end()),
                                        requireNonNullElse(given.label(), old.label()))
                                .checked(found)),
                found);
    }

    @Needs(Right.WRITE)
    @DeleteMapping("/{label}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable UUID recording, @PathVariable UUID label) {
        editor.delete(recordings.require(recording), intervals, label);
    }

    private static List<Corpus.Trial> trials(InputStream body, Recording recording) throws IOException {
        return trials(Arrays.asList(JsonBodies.read(body, Given[].class, "[" + FORM + "]")), recording);
    }

    private static List<Corpus.Trial> trials(@Nullable List<Given> all, Recording recording) {
        return requireNonNullElse(all, List.<Given>of()).stream()
                .map(given -> requireNonNullElse(given, Given.EMPTY).checked(recording))
                .toList();
    }
}
