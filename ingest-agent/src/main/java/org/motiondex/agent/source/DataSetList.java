package org.motiondex.agent.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.motiondex.agent.console.Failure;

/** Reads a data set's lists, which people also make and save in spreadsheets. */
final class DataSetList {
    private DataSetList() {}

    /** One row, with its cells by lower-case title. */
    record Row(String file, long line, Map<String, String> cells) {
        /** A cell's text, without the apostrophe that keeps a spreadsheet from running it as a formula. */
        String text(String column) {
            return cells.getOrDefault(column, "").replaceFirst("^'(?='*[-=+@])", "");
        }

        double seconds(String column) {
            if (!text(column).matches("\\d*[.,]?\\d+([eE][-+]?\\d\\d?)?")) {
                throw fault(column, "is not a number of seconds");
            }
            return Double.parseDouble(text(column).replace(',', '.'));
        }

        Failure fault(String column, String cause) {
            return new Failure(file + ", line " + line + ", column " + column + ": \"" + text(column) + "\" " + cause
                    + ". Mend it, and run this again.");
        }
    }

    static List<Row> read(Path file, String... required) throws IOException {
        String text = decode(Files.readAllBytes(file));
        for (char separator : new char[] {',', ';', '\t'}) {
            List<String> titles = List.of();
            List<Row> rows = new ArrayList<>();
            try (CsvReader<CsvRecord> csv = CsvReader.builder()
                    .fieldSeparator(separator)
                    .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .ofCsvRecord(text)) {
                for (CsvRecord record : csv) {
                    List<String> cells = record.getFields().stream()
                            .map(cell -> cell.replace('\u00a0', ' ').strip())
                            .toList();
                    if (!titles.containsAll(List.of(required))) {
                        titles = cells.stream()
                                .map(cell -> cell.toLowerCase(Locale.ROOT))
                                .toList();
                    } else if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
                        rows.add(
                                row(String.valueOf(file.getFileName()), record.getStartingLineNumber(), titles, cells));
                    }
                }
            }
            if (titles.containsAll(List.of(required))) {
                return rows;
            }
        }
        throw new Failure(file + " has no header with " + String.join(", ", required) + ". Add one as its first line.");
    }

    private static Row row(String file, long line, List<String> titles, List<String> cells) {
        if (cells.stream().skip(titles.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw new Failure(file + ", line " + line
                    + ": the row has more cells than the header. Put quotes around a cell that holds the separator.");
        }
        Map<String, String> named = new HashMap<>();
        IntStream.range(0, Math.min(titles.size(), cells.size())).forEach(c -> named.put(titles.get(c), cells.get(c)));
        return new Row(file, line, named);
    }

    private static String decode(byte[] bytes) {
        if (bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe && (bytes[1] & 0xfe) == 0xfe) {
            return new String(bytes, StandardCharsets.UTF_16);
        }
        String text = new String(bytes, UTF_8);
        return text.indexOf('\uFFFD') < 0
                ? text.replace("\uFEFF", "")
                : new String(bytes, Charset.forName("windows-1252"));
    }
}
