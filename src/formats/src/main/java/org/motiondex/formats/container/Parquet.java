package org.motiondex.formats.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.LibraryGuard;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnpackBudget;
import org.motiondex.formats.input.UnreadableException;

/**
 * A Parquet file as a table. The library decodes its footer and its values. Its own file reader is not used, because
 * that needs Hadoop, and holds a whole row group in the heap.
 */
public final class Parquet {
    /** A round bound on the heap that a damaged or hostile footer can claim. */
    private static final int MOST_FOOTER_BYTES = 64 << 20;

    private final List<ParquetColumn> columns = new ArrayList<>();
    private final List<String> lists = new ArrayList<>();

    private Parquet() {}

    public static boolean recognises(byte[] head) {
        return head.length > 12
                && new String(head, 0, 4, ISO_8859_1).equals("PAR1")
                && (head[4] & 0xe0) == 0
                && head[4] != '\t';
    }

    public static List<DeviceFile> unpack(DeviceFile file, Draft draft) throws IOException {
        draft.format("parquet");
        Parquet parquet = new Parquet();
        try (FileChannel channel = FileChannel.open(file.path());
                TsvBuilder sheet = new TsvBuilder(draft.scratch())) {
            LibraryGuard.read("Parquet", () -> parquet.copy(channel, sheet, new UnpackBudget(file)));
            if (!parquet.lists.isEmpty()) {
                draft.warn("Columns of lists were left out: " + UnreadableException.list(parquet.lists)
                        + ". Save a row for each sample, and a column for each axis.");
            }
            return List.of(file.unpacked(
                    sheet.finish(
                            List.of(),
                            parquet.columns.stream().map(ParquetColumn::title).toList()),
                    file.hints().name()));
        }
    }

    private void copy(FileChannel channel, TsvBuilder sheet, UnpackBudget budget) throws IOException {
        FileMetaData footer = footer(channel);
        Iterator<SchemaElement> schema = footer.getSchema().iterator();
        list(schema, schema.next().getNum_children(), "", 0, false);
        if (columns.size() > Limits.CHANNELS) {
            throw Draft.tooManyChannels();
        }
        for (RowGroup group : footer.getRow_groups()) {
            List<Supplier<String>> cells = columns.stream()
                    .filter(column -> group.getNum_rows() > 0)
                    .map(column -> column.cells(new ParquetPages(
                            channel, group.getColumns().get(column.position()).getMeta_data(), budget)))
                    .toList();
            if (group.getColumns().stream()
                    .anyMatch(column -> column.getMeta_data().getNum_values() < group.getNum_rows())) {
                throw new EOFException("A column has fewer values than there are rows.");
            }
            for (long row = 0; row < group.getNum_rows() && !cells.isEmpty(); row++) {
                List<String> texts = cells.stream().map(Supplier::get).toList();
                // Run-length encoding lets a tiny page expand to many rows, so the text counts against the budget too.
                budget.use(texts.stream().mapToLong(text -> text.length() + 1L).sum());
                sheet.add(texts);
            }
        }
    }

    /** Reads the footer. A file ends with the footer, its length in four bytes, and the magic PAR1. */
    private static FileMetaData footer(FileChannel channel) throws IOException {
        ByteBuffer end = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
        channel.read(end, channel.size() - 8);
        int length = end.getInt(0);
        if (length < 0 || length > Math.min(MOST_FOOTER_BYTES, channel.size() - 12) || end.get(7) != '1') {
            throw new EOFException("The file has no footer.");
        }
        return Util.readFileMetaData(
                new ByteArrayInputStream(Channels.newInputStream(channel.position(channel.size() - 8 - length))
                        .readNBytes(length)));
    }

    /** Collects the leaf columns. The schema is a tree that is stored in pre-order. */
    private void list(Iterator<SchemaElement> schema, int children, String path, int optionals, boolean repeated) {
        for (int child = 0; child < children; child++) {
            SchemaElement element = schema.next();
            String name = (path + " " + element.getName()).strip();
            int depth = optionals + (element.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1);
            boolean repeats = repeated || element.getRepetition_type() == FieldRepetitionType.REPEATED;
            if (element.getNum_children() > 0) {
                list(schema, element.getNum_children(), name, depth, repeats);
            } else if (repeats) {
                lists.add(name);
            } else {
                columns.add(new ParquetColumn(columns.size() + lists.size(), name, element, depth));
            }
        }
    }
}
