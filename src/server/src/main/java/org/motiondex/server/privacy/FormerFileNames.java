package org.motiondex.server.privacy;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.Hints;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.reading.Reading;
import org.motiondex.formats.reading.Start;
import org.motiondex.mining.codec.StoredDataException;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.ChunkedSource;
import org.motiondex.mining.signal.Track;
import org.motiondex.server.database.DataFolder;
import org.motiondex.server.database.Row;
import org.motiondex.server.recording.FileStore;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.service.AdmissionControl;
import org.motiondex.server.service.ReceivedFiles;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Removes the original file names of a recording that has been renamed. A file's name can decide how it is read, as
 * with {@code gyro.csv} or the nodes of joined files. So a name is changed only as far as the files still read the
 * same, which {@code check} and an import depend on.
 */
@Component
public class FormerFileNames {
    private static final Pattern WORD =
            Pattern.compile("\\p{Lu}?[\\p{Ll}\\p{M}]+|[\\p{Lu}\\p{M}]+(?!\\p{Ll})|\\p{N}+|\\p{L}+");
    private static final Pattern EXTENSION = Pattern.compile(
            "(?i)(\\.(csv|tsv|txt|jsonl?|xlsx|mat|cwa|gt3x|bin|[be]df|h5|avro|np[yz]|parquet|zip|gz))*$");
    private static final String BLANK = "anon";

    private final JdbcClient db;
    private final FileStore files;
    private final DataFolder folder;
    private final AdmissionControl admission;
    private final TransactionTemplate transaction;

    /** All that a reading gives, with its samples as one checksum. */
    private record Content(String format, List<Track> tracks, Start start, List<Corpus.Trial> labels, long samples) {}

    /** The result of reading the files under some candidate names. */
    private record Trial(List<String> names, Content content, List<String> warnings) {}

    FormerFileNames(
            JdbcClient db,
            FileStore files,
            DataFolder folder,
            AdmissionControl admission,
            TransactionTemplate transaction) {
        this.db = db;
        this.files = files;
        this.folder = folder;
        this.admission = admission;
        this.transaction = transaction;
    }

    private static boolean areLeft(Recording recording) {
        String uploaded = recording.parameters().get("name");
        return uploaded != null && !uploaded.equals(recording.name());
    }

    /**
     * Removes the former names, if the recording has any left. That reads its files at least twice. Files that cannot
     * be read keep their names until they are mended.
     */
    public void forget(Recording recording) throws IOException {
        if (areLeft(recording)) {
            try (ReceivedFiles copies = files.copy(recording.number(), folder.scratch())) {
                store(
                        recording,
                        admission.aside(() ->
                                admission.reading(copies.bytes(), () -> blanked(copies.files(), recording.name()))));
            } catch (StoredDataException | UnreadableException e) {
                LoggerFactory.getLogger(FormerFileNames.class)
                        .warn(
                                "The files of the recording {} keep their former names, because they do not read. Run check.",
                                recording.id());
            }
        }
    }

    private Trial blanked(List<ReceivedFiles.Received> copies, @Nullable String corrected) throws IOException {
        List<String> old = copies.stream()
                .map(file -> file.parameters().getOrDefault("name", ""))
                .toList();
        Trial best = read(copies, old);
        Set<String> words =
                old.stream().flatMap(name -> words(stem(name))).collect(Collectors.toCollection(TreeSet::new));
        words.removeAll(words(requireNonNullElse(corrected, "")).toList());
        List<List<String>> atOnce = new ArrayList<>(List.of(without(old, words)));
        if (copies.size() == 1) {
            atOnce.add(0, List.of(requireNonNullElse(corrected, "")));
        }
        for (List<String> names : atOnce) {
            Optional<Trial> same = readsAlike(copies, names, best);
            if (same.isPresent()) {
                return same.get();
            }
        }
        for (String word : words) {
            best = readsAlike(copies, without(best.names(), Set.of(word)), best).orElse(best);
        }
        return best;
    }

    private static String stem(String name) {
        return EXTENSION.matcher(name).replaceFirst("");
    }

    private static Stream<String> words(String text) {
        return WORD.matcher(text).results().map(MatchResult::group);
    }

    private static List<String> without(List<String> names, Set<String> words) {
        return names.stream()
                .map(name -> WORD.matcher(stem(name)).replaceAll(word -> words.contains(word.group()) ? BLANK : "$0")
                        + name.substring(stem(name).length()))
                .toList();
    }

    private Optional<Trial> readsAlike(List<ReceivedFiles.Received> copies, List<String> names, Trial known)
            throws IOException {
        try {
            return Optional.of(read(copies, names))
                    .filter(trial -> trial.content().equals(known.content()));
        } catch (UnreadableException e) {
            return Optional.empty();
        }
    }

    private Trial read(List<ReceivedFiles.Received> copies, List<String> names) throws IOException {
        List<DeviceFile> renamed = new ArrayList<>();
        for (ReceivedFiles.Received copy : copies) {
            Map<String, String> parameters = new TreeMap<>(copy.parameters());
            parameters.put("name", names.get(renamed.size()));
            renamed.add(new DeviceFile(copy.path(), Hints.parse(parameters).asStored()));
        }
        try (Reading reading = Reading.of(renamed, folder.scratch())) {
            AtomicLong checksum = new AtomicLong();
            reading.chunks(
                    IntStream.range(0, reading.tracks().size())
                            .mapToObj(track -> new ChunkedSource.ChunkRange(track, 0, Integer.MAX_VALUE))
                            .toList(),
                    (track, number, values) -> checksum.set(31 * checksum.get() + number + Arrays.hashCode(values)));
            return new Trial(
                    names,
                    new Content(reading.format(), reading.tracks(), reading.start(), reading.labels(), checksum.get()),
                    reading.warnings());
        }
    }

    /**
     * Stores the new names, and the warnings of the reading under them, since a warning may quote a file's name. If an
     * older reader stored the samples, its warnings are kept instead, except for those that may quote an old name.
     */
    private void store(Recording recording, Trial renamed) {
        List<String> warnings = recording.readerVersion() == Reading.VERSION
                ? renamed.warnings()
                : recording.warnings().stream()
                        .filter(warning -> renamed.warnings().contains(warning) || !warning.contains("\""))
                        .toList();
        transaction.executeWithoutResult(status -> {
            db.sql("DELETE FROM upload WHERE recording = ?")
                    .param(recording.number())
                    .update();
            db.sql(
                            "UPDATE recording SET parameters = jsonb_strip_nulls(parameters || jsonb_build_object('name', ?::text)), warnings = ?::jsonb WHERE number = ?")
                    .params(Arrays.asList(recording.name(), Row.json(warnings), recording.number()))
                    .update();
            for (int file = 0; file < renamed.names().size(); file++) {
                db.sql(
                                "UPDATE recording_file SET parameters = jsonb_strip_nulls(parameters || jsonb_build_object('name', nullif(?, ''))) WHERE recording = ? AND position = ?")
                        .params(renamed.names().get(file), recording.number(), file + 1)
                        .update();
            }
        });
    }
}
