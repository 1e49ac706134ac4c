package org.motiondex.server.annotation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.motiondex.formats.annotation.AnnotatedRecording;
import org.motiondex.formats.annotation.ElanWriter;
import org.motiondex.formats.annotation.ImportOptions;
import org.motiondex.formats.annotation.LabelFile;
import org.motiondex.formats.annotation.LabelStudio;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Track;
import org.motiondex.server.access.Caller;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.capacity.Workload;
import org.motiondex.server.database.DataFolder;
import org.motiondex.server.recording.EditStore;
import org.motiondex.server.recording.IntervalStore;
import org.motiondex.server.recording.Label;
import org.motiondex.server.recording.LabelStore;
import org.motiondex.server.recording.LabelView;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.web.Downloads;
import org.motiondex.server.web.Page;
import org.motiondex.server.web.Problem;
import org.motiondex.server.web.ReceivedFiles;
import org.motiondex.server.web.Requests;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/recordings/{recording}/annotations")
class AnnotationRoutes {
    private final RecordingStore recordings;
    private final LabelStore labels;
    private final EditStore edits;
    private final DataFolder folder;
    private final TransactionTemplate transaction;

    AnnotationRoutes(
            RecordingStore recordings,
            LabelStore labels,
            EditStore edits,
            DataFolder folder,
            TransactionTemplate transaction) {
        this.edits = edits;
        this.recordings = recordings;
        this.labels = labels;
        this.folder = folder;
        this.transaction = transaction;
    }

    @Needs(Right.UPLOAD)
    @Workload(Workload.Kind.UPLOAD)
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    Page<LabelView> add(
            @PathVariable UUID recording,
            @RequestParam(defaultValue = "false") boolean once,
            Caller caller,
            HttpServletRequest request)
            throws IOException {
        Recording found = recordings.require(recording);
        caller.requireMayLabel(found.uploadedBy());
        LabelFile file = read(request, found);
        List<Corpus.Trial> trials = file.labels().stream()
                .map(label -> new Corpus.Trial(label.interval(), Requests.requiredText("label", label.label())))
                .toList();
        return requireNonNull(transaction.execute(status -> {
            recordings.touch(found.collectionId(), found.number());
            if (!once) {
                edits.noteLabels(found.number());
            }
            List<Label> before = labels.of(found.number());
            IntervalStore.Added added = labels.add(found.number(), trials, once);
            return LabelView.page(added.stored(), found)
                    .warning(Stream.of(
                                    file.warnings().stream(),
                                    added.warnings().stream(),
                                    doubled(before, added.stored()).stream())
                            .flatMap(each -> each)
                            .toList());
        }));
    }

    /** A file that has been edited and is sent again leaves its earlier labels beside the new ones. */
    private static Optional<String> doubled(List<Label> before, List<Label> added) {
        Set<Label> own = Set.copyOf(added);
        Map<String, List<Interval>> others = before.stream()
                .filter(label -> !own.contains(label))
                .collect(Collectors.groupingBy(
                        Label::label, Collectors.mapping(label -> label.trial().interval(), Collectors.toList())));
        return added.stream()
                .filter(label -> others.getOrDefault(label.label(), List.of()).stream()
                        .anyMatch(label.trial().interval()::coincides))
                .findFirst()
                .map(label -> "Some labels lie on stored ones of the same name, the first at " + label.start()
                        + " s. Both are kept: remove those that are outdated.");
    }

    private LabelFile read(HttpServletRequest request, Recording recording) throws IOException {
        try (ReceivedFiles received = ReceivedFiles.of(request, folder.scratch(), LabelFile.MOST_BYTES)) {
            if (received.files().size() > 1) {
                throw Problem.badRequest("The form has several files. Send each file of labels by itself.");
            }
            return LabelFile.read(
                    Files.readAllBytes(received.files().get(0).path()),
                    described(recording),
                    ImportOptions.parse(received.parameters()));
        } catch (LabelFile.UnknownFormatException e) {
            throw new Problem(HttpStatus.UNSUPPORTED_MEDIA_TYPE, String.valueOf(e.getMessage()));
        }
    }

    private static AnnotatedRecording described(Recording recording) {
        String zone = recording.start().zone();
        return new AnnotatedRecording(
                recording.id().toString(),
                requireNonNullElse(recording.name(), ""),
                recording.span().end(),
                recording.tracks().stream().mapToDouble(Track::rateHz).max().orElseThrow(),
                recording.start().time(),
                zone == null ? null : ZoneId.of(zone));
    }

    @Needs(Right.READ)
    @GetMapping
    void write(
            @PathVariable UUID recording,
            @RequestParam(defaultValue = "csv") String format,
            HttpServletResponse response)
            throws IOException {
        Recording found = recordings.require(recording);
        List<Corpus.Trial> trials =
                labels.of(found.number()).stream().map(Label::trial).toList();
        String stem = requireNonNullElse(found.name(), recording.toString()).replaceFirst("(?<=.)\\.\\w{1,7}$", "");
        switch (format) {
            case "csv" ->
                LabelCsv.write(
                        trials, found.start().clock(), Downloads.open(response, stem + ".labels.csv", LabelCsv.TYPE));
            case "elan" ->
                ElanWriter.write(
                        trials,
                        Instant.now(),
                        Downloads.open(response, stem + ".eaf", MediaType.APPLICATION_XML_VALUE));
            case "label-studio" ->
                LabelStudio.write(
                        trials,
                        described(found),
                        Downloads.open(response, stem + ".labels.json", MediaType.APPLICATION_JSON_VALUE));
            default ->
                throw Problem.badRequest("The parameter format is " + UnreadableException.quote(format)
                        + ". Give csv, elan or label-studio.");
        }
    }
}
