package org.motiondex.server.annotation;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.UUID;
import org.apache.commons.collections4.ListUtils;
import org.motiondex.formats.annotation.AnnotatedRecording;
import org.motiondex.formats.annotation.ElanWriter;
import org.motiondex.formats.annotation.ImportOptions;
import org.motiondex.formats.annotation.LabelFile;
import org.motiondex.formats.annotation.LabelStudio;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Track;
import org.motiondex.server.access.Caller;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.database.DataFolder;
import org.motiondex.server.recording.Label;
import org.motiondex.server.recording.LabelEditor;
import org.motiondex.server.recording.LabelStore;
import org.motiondex.server.recording.LabelView;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.ReceivedFiles;
import org.motiondex.server.service.ServiceException;
import org.motiondex.server.web.Downloads;
import org.motiondex.server.web.FileBodies;
import org.motiondex.server.web.Problem;
import org.motiondex.server.web.Workload;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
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
    private final LabelEditor editor;
    private final DataFolder folder;

    AnnotationRoutes(RecordingStore recordings, LabelStore labels, LabelEditor editor, DataFolder folder) {
        this.editor = editor;
        this.recordings = recordings;
        this.labels = labels;
        this.folder = folder;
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
                .map(label -> new Corpus.Trial(label.interval(), Checks.requiredText("label", label.label())))
                .toList();
        LabelEditor.Added added = editor.addFile(found, trials, once);
        return LabelView.page(added.stored(), found).warning(ListUtils.union(file.warnings(), added.warnings()));
    }

    private LabelFile read(HttpServletRequest request, Recording recording) throws IOException {
        try (ReceivedFiles received = FileBodies.read(request, folder.scratch(), LabelFile.MOST_BYTES)) {
            if (received.files().size() > 1) {
                throw ServiceException.invalid("The form has several files. Send each file of labels by itself.");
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
                throw ServiceException.invalid("The parameter format is " + UnreadableException.quote(format)
                        + ". Give csv, elan or label-studio.");
        }
    }
}
