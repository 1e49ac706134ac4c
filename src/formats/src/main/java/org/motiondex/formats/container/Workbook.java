package org.motiondex.formats.container;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.text.Numbers;

/** The sheets of an .xlsx file as tables, with each row on the line of its number. */
final class Workbook {
    private static final int MOST_TEXT_BYTES = 64 << 20;
    private static final LocalDateTime EPOCH = LocalDateTime.of(1899, 12, 30, 0, 0);
    private static final LocalDateTime MAC_EPOCH = LocalDateTime.of(1904, 1, 1, 0, 0);
    private static final Pattern TIME_FORMAT = Pattern.compile("(?i).*(yy|h:mm|mm:ss|d.m|m.d).*");

    private Workbook() {}

    static List<DeviceFile> sheets(DeviceFile file, ZipFile zip, Draft draft) throws IOException {
        if (zip.stream()
                .anyMatch(entry -> !entry.getName().startsWith("xl/worksheets/")
                        && entry.getName().endsWith(".xml")
                        && entry.getSize() > MOST_TEXT_BYTES)) {
            throw UnreadableException.tooLarge(
                    "The workbook holds more than 64 MiB of text and styles, the limit. Save the sheet as CSV.");
        }
        draft.format("xlsx");
        List<DeviceFile> tables = new ArrayList<>();
        try (ReadableWorkbook book = open(file)) {
            for (var tab : book.getSheets().toList()) {
                try (Sheet sheet = new Sheet(draft.scratch());
                        Stream<Row> rows = rows(tab)) {
                    for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
                        Row row = each.next();
                        while (sheet.rows() < Math.min(1 << 20, row.getRowNum() - 1)) {
                            sheet.add(List.of());
                        }
                        List<String> cells = new ArrayList<>(row.stream()
                                .map(cell -> text(cell, book.isDate1904()))
                                .toList());
                        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                            cells.remove(cells.size() - 1);
                        }
                        sheet.add(cells);
                    }
                    if (sheet.width() > 0) {
                        tables.add(file.unpacked(
                                sheet.finish(List.of(), List.of()),
                                tab.getName().matches("(?i)(sheet|tabelle|feuil|hoja) ?1")
                                        ? file.hints().name()
                                        : tab.getName()));
                    }
                }
            }
        } catch (UnreadableException e) {
            throw e;
        } catch (RuntimeException e) {
            throw damaged();
        }
        return tables;
    }

    private static ReadableWorkbook open(DeviceFile file) {
        try {
            return new ReadableWorkbook(file.path().toFile(), new ReadingOptions(true, true));
        } catch (IOException e) {
            throw damaged();
        }
    }

    private static Stream<Row> rows(org.dhatim.fastexcel.reader.Sheet tab) {
        try {
            return tab.openStream();
        } catch (IOException e) {
            throw damaged();
        }
    }

    private static UnreadableException damaged() {
        return new UnreadableException(
                "The workbook is damaged. Open it in a spreadsheet, and save it again as .xlsx or CSV.");
    }

    private static String text(@Nullable Cell cell, boolean from1904) {
        if (cell == null || cell.getType() == CellType.EMPTY) {
            return "";
        }
        String raw = requireNonNullElse(cell.getRawValue(), "");
        int style = requireNonNullElse(cell.getDataFormatId(), 0);
        double days = Numbers.of(raw);
        boolean timed = (style >= 14 && style <= 22)
                || (style >= 45 && style <= 47)
                || TIME_FORMAT
                        .matcher(requireNonNullElse(cell.getDataFormatString(), ""))
                        .matches();
        if (!timed || cell.getType() == CellType.STRING || !(days >= 0 && days < 1e6)) {
            return raw;
        }
        LocalDateTime time = (from1904 ? MAC_EPOCH : EPOCH).plus(Math.round(days * 864e6) * 100, ChronoUnit.MICROS);
        boolean dateAlone = days == Math.rint(days)
                && !requireNonNullElse(cell.getDataFormatString(), "").contains(":")
                && style != 22;
        return (days < 1
                        ? DateTimeFormatter.ISO_LOCAL_TIME
                        : dateAlone ? DateTimeFormatter.ISO_LOCAL_DATE : DateTimeFormatter.ISO_LOCAL_DATE_TIME)
                .format(time);
    }
}
