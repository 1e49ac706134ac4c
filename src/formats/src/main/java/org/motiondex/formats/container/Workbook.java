package org.motiondex.formats.container;

import static java.util.Objects.requireNonNullElse;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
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

/** Converts the sheets of an .xlsx file to tables. Row n becomes line n, so that messages give the right row. */
final class Workbook {
    /**
     * A round bound on each XML part other than a sheet, since the library holds shared strings and styles in the heap.
     */
    private static final int MOST_TEXT_BYTES = 64 << 20;

    /** A date cell with fewer days than this is a duration. As a date, it would lie in the first years of the 1900s. */
    private static final int MOST_ELAPSED_DAYS = 1000;

    private static final LocalDateTime EPOCH = LocalDateTime.of(1899, 12, 30, 0, 0);
    private static final LocalDateTime MAC_EPOCH = LocalDateTime.of(1904, 1, 1, 0, 0);
    private static final Pattern TIME_FORMAT = Pattern.compile("(?i).*(yy|h:mm|mm:ss|d.m|m.d).*");

    private Workbook() {}

    /** Converts the workbook, given both as a file and as the unpacked members of its zip. */
    static List<DeviceFile> sheets(DeviceFile file, List<DeviceFile> members, Draft draft) throws IOException {
        if (members.stream()
                .anyMatch(member -> !isSheet(member)
                        && member.hints().name().endsWith(".xml")
                        && member.path().toFile().length() > MOST_TEXT_BYTES)) {
            throw UnreadableException.tooLarge(
                    "The workbook holds more than 64 MiB of text and styles, the limit. Save the sheet as CSV.");
        }
        draft.format("xlsx");
        List<DeviceFile> tables = new ArrayList<>();
        try (ReadableWorkbook book = open(withoutDateCells(file, members, draft))) {
            for (var tab : book.getSheets().toList()) {
                try (TsvBuilder sheet = new TsvBuilder(draft.scratch());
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

    private static boolean isSheet(DeviceFile member) {
        return member.hints().name().startsWith("xl/worksheets/");
    }

    /**
     * Returns the workbook with its ISO 8601 date cells retyped as error cells. The library refuses such date cells,
     * but passes on the text of error cells.
     */
    private static Path withoutDateCells(DeviceFile file, List<DeviceFile> members, Draft draft) throws IOException {
        boolean changed = false;
        for (DeviceFile member : members) {
            changed |= isSheet(member) && retypeDateCells(member.path());
        }
        if (!changed) {
            return file.path();
        }
        Path copy = draft.scratch().file();
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(copy)))) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            for (DeviceFile member : members) {
                zip.putNextEntry(new ZipEntry(member.hints().name()));
                Files.copy(member.path(), zip);
            }
        }
        return copy;
    }

    private static boolean retypeDateCells(Path sheet) throws IOException {
        String wanted = " t=\"d\"";
        boolean changed = false;
        try (InputStream in = Files.newInputStream(sheet);
                FileChannel out = FileChannel.open(sheet, StandardOpenOption.WRITE)) {
            byte[] bytes = new byte[1 << 16];
            long position = 0;
            int matched = 0;
            for (int read = in.read(bytes); read > 0; position += read, read = in.read(bytes)) {
                for (int i = 0; i < read; i++) {
                    matched = bytes[i] == wanted.charAt(matched) ? matched + 1 : bytes[i] == ' ' ? 1 : 0;
                    if (matched == wanted.length()) {
                        out.write(ByteBuffer.wrap(new byte[] {'e'}), position + i - 1);
                        changed = true;
                        matched = 0;
                    }
                }
            }
        }
        return changed;
    }

    private static ReadableWorkbook open(Path file) {
        try {
            return new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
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
        // 14 to 22 and 45 to 47 are the built-in number formats for dates and times.
        boolean timed = (style >= 14 && style <= 22)
                || (style >= 45 && style <= 47)
                || TIME_FORMAT
                        .matcher(requireNonNullElse(cell.getDataFormatString(), ""))
                        .matches();
        if (!timed || cell.getType() == CellType.STRING || !(days >= 0 && days < 1e6)) {
            return raw;
        }
        long micros = Math.round(days * 864e6) * 100;
        LocalDateTime time = (from1904 ? MAC_EPOCH : EPOCH).plus(micros, ChronoUnit.MICROS);
        long wholeDays = micros / 86_400_000_000L;
        if (wholeDays > 0 && wholeDays < MOST_ELAPSED_DAYS) {
            return wholeDays + " days " + DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        }
        boolean dateAlone = days == Math.rint(days)
                && !requireNonNullElse(cell.getDataFormatString(), "").contains(":")
                && style != 22;
        return (days < 1
                        ? DateTimeFormatter.ISO_LOCAL_TIME
                        : dateAlone ? DateTimeFormatter.ISO_LOCAL_DATE : DateTimeFormatter.ISO_LOCAL_DATE_TIME)
                .format(time);
    }
}
