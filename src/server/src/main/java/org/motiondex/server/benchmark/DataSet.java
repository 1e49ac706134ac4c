package org.motiondex.server.benchmark;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.Hints;
import org.motiondex.formats.reading.Reading;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;
import org.motiondex.server.database.StartupException;

/** A data set in the layout that the agent uploads, read into memory. */
record DataSet(List<Item> items) {
    /**
     * One recording. If {@code recordings.csv} gives it a label, it is one trial. Otherwise {@code labels.csv} lists
     * its trials.
     */
    record Item(Signal signal, String subject, boolean train, List<Corpus.Trial> trials) {}

    /** One trial, cut out. */
    record Trial(Signal signal, String subject, String label) {}

    static DataSet read(Path zipOrFolder) throws IOException {
        if (Files.isDirectory(zipOrFolder)) {
            return readFolder(zipOrFolder);
        }
        try (FileSystem zip = FileSystems.newFileSystem(zipOrFolder)) {
            return readFolder(zip.getPath("/"));
        }
    }

    private static DataSet readFolder(Path folder) throws IOException {
        List<NamedCsvRecord> labels = rows(folder.resolve("labels.csv"));
        List<Item> items = new ArrayList<>();
        for (NamedCsvRecord row : rows(folder.resolve("recordings.csv"))) {
            String file = row.getField("file");
            try (Reading reading = Reading.of(
                    List.of(new DeviceFile(folder.resolve(file), Hints.NONE)),
                    Path.of(System.getProperty("java.io.tmpdir")))) {
                List<Corpus.Trial> trials = row.getField("label").isEmpty()
                        ? labels.stream()
                                .filter(l -> l.getField("file").equals(file))
                                .map(l -> new Corpus.Trial(
                                        new Interval(
                                                Double.parseDouble(l.getField("start")),
                                                Double.parseDouble(l.getField("end"))),
                                        l.getField("label")))
                                .toList()
                        : List.of(new Corpus.Trial(reading.span(), row.getField("label")));
                items.add(new Item(
                        reading.read(reading.span()),
                        row.getField("subject"),
                        row.getField("split").equals("train"),
                        trials));
            }
        }
        if (items.stream()
                        .filter(item -> !item.trials().isEmpty())
                        .map(Item::train)
                        .distinct()
                        .count()
                < 2) {
            throw new StartupException(
                    "The data set needs a recordings.csv with labelled recordings in both splits, train and test.");
        }
        return new DataSet(items);
    }

    private static List<NamedCsvRecord> rows(Path file) throws IOException {
        if (!Files.exists(file)) {
            return List.of();
        }
        try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(file)) {
            return csv.stream().toList();
        }
    }

    List<Trial> trials(boolean train) {
        return items.stream()
                .filter(item -> item.train() == train)
                .flatMap(item -> item.trials().stream()
                        .map(t -> new Trial(item.signal().read(t.interval()).fromZero(), item.subject(), t.label())))
                .toList();
    }
}
