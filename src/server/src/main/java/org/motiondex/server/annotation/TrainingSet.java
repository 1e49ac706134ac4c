package org.motiondex.server.annotation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.access.AuditLog;
import org.motiondex.server.access.Caller;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.SampleCsv;
import org.motiondex.server.recording.SampleStore;
import org.springframework.stereotype.Component;

/**
 * The samples of labelled intervals as a zip, to train on elsewhere.
 *
 * <pre>
 * LABEL/SUBJECT_RECORDING_START-END.csv   as worn, in standard units
 * index.csv                               each file with its recording, subject, times and label in full
 * </pre>
 */
@Component
class TrainingSet {
    /** The most characters of a label, subject or name that go into a path. A rule of thumb to keep paths short. */
    private static final int LONGEST_PART = 40;

    private final RecordingStore recordings;
    private final SampleStore samples;
    private final AuditLog audit;

    TrainingSet(RecordingStore recordings, SampleStore samples, AuditLog audit) {
        this.recordings = recordings;
        this.samples = samples;
        this.audit = audit;
    }

    /**
     * Writes the zip. After a failure it lacks its central directory, so no reader takes a partial zip for a whole one.
     */
    void write(List<LabelledInterval> intervals, Caller caller, OutputStream out) throws IOException {
        ZipOutputStream zip = new ZipOutputStream(out, UTF_8);
        zip.setLevel(Deflater.BEST_SPEED);
        Set<String> taken = new HashSet<>(Set.of("index.csv"));
        Map<String, String> folders = new HashMap<>();
        List<String> files = new ArrayList<>();
        Recording recording = null;
        for (LabelledInterval interval : intervals) {
            if (recording == null || !recording.id().equals(interval.recordingId())) {
                recording = recordings.require(interval.recordingId());
                audit.note(caller, AuditLog.Action.EXPORT, recording.number());
            }
            String folder = folders.computeIfAbsent(interval.label(), label -> unique(safe(label), "", taken));
            files.add(unique(folder + "/" + stem(interval), ".csv", taken));
            zip.putNextEntry(new ZipEntry(files.get(files.size() - 1)));
            SampleCsv.write(
                    samples.of(recording), new Interval(interval.start(), interval.end()), channel -> true, zip);
        }
        zip.putNextEntry(new ZipEntry("index.csv"));
        LabelCsv.write(intervals, files, zip);
        zip.finish();
    }

    private static String stem(LabelledInterval interval) {
        String subject = interval.subject();
        String name = requireNonNullElse(
                interval.name(), interval.recordingId().toString().substring(0, 8));
        return String.format(
                Locale.ROOT,
                "%s%s_%.2f-%.2f",
                subject == null ? "" : safe(subject) + "_",
                safe(name.replaceFirst("(?<=.)\\.\\w{1,7}$", "")),
                interval.start(),
                interval.end());
    }

    /**
     * Makes a user's text safe in a file name: every file system accepts the result, and it cannot leave its folder.
     */
    private static String safe(String text) {
        String name = text.codePoints()
                .limit(LONGEST_PART)
                .mapToObj(Character::toString)
                .collect(Collectors.joining())
                .replaceAll("[^\\p{L}\\p{M}\\p{N}-]+|^-", "_");
        return name.matches("(?i)con|prn|aux|nul|(com|lpt)\\d") ? name + "_" : name;
    }

    /** Numbers a name that is taken. Letter case is ignored, as some file systems ignore it. */
    private static String unique(String stem, String ending, Set<String> taken) {
        String name = stem + ending;
        for (int n = 2; !taken.add(name.toLowerCase(Locale.ROOT)); n++) {
            name = stem + "_" + n + ending;
        }
        return name;
    }
}
