package org.motiondex.formats.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;

/**
 * NumPy's {@code .npy}, alone or as the members of an {@code .npz}: a header that gives the type, the order and the
 * shape as a Python literal, and then the values. Each field of a structured array is a variable of its own.
 */
public final class Numpy {
    private static final Pattern FIELD = Pattern.compile("\\(u?'([^']*)', '([^']*)'(?:, \\((\\d{1,3}),\\))?\\)");

    /**
     * The size of each memory mapping, since one holds at most 2 GiB. Mappings overlap by the size of the largest
     * value, so no value is split between two.
     */
    private static final long WINDOW = 1 << 30;

    private Numpy() {}

    /** A field of a structured array, or a whole plain array. Its width is the number of values in a row. */
    private record Field(String name, Optional<NumpyType> type, int width) {
        long bytes() {
            return (long) type.orElseThrow().bytes() * width;
        }
    }

    public static boolean recognises(byte[] head) {
        return head.length > 12 && new String(head, 0, 6, ISO_8859_1).equals("\u0093NUMPY");
    }

    /** Converts arrays to tables. The arrays are the file itself for an .npy, and its members for an .npz. */
    public static List<DeviceFile> unpack(DeviceFile file, List<DeviceFile> arrays, Draft draft) throws IOException {
        draft.format("numpy");
        Variables found = new Variables();
        for (DeviceFile array : arrays) {
            found.note();
            collect(array, array.equals(file) ? "" : array.hints().name().replaceAll(".*/|\\.npy$", ""), found, draft);
        }
        List<DeviceFile> tables = found.tables(file, draft);
        if (tables.isEmpty()) {
            throw new UnreadableException(
                    "The NumPy file holds no array of numbers with one or two dimensions. Save one with a row for each sample, and without Python objects.");
        }
        return tables;
    }

    private static void collect(DeviceFile array, String name, Variables found, Draft draft) throws IOException {
        byte[] head = array.head(Limits.LINE_BYTES);
        if (!recognises(head)) {
            throw damaged();
        }
        ByteBuffer lengths = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
        int from = head[6] == 1 ? 10 : 12;
        long start = from + (head[6] == 1 ? lengths.getShort(8) & 0xffff : lengths.getInt(8) & 0xffffffffL);
        String header =
                start > head.length ? "" : new String(head, from, (int) start - from, head[6] < 3 ? ISO_8859_1 : UTF_8);
        long[] shape = Pattern.compile("\\d{1,18}")
                .matcher(part(header, "'shape': ?\\(([\\d, L]*)\\)"))
                .results()
                .mapToLong(size -> Long.parseLong(size.group()))
                .toArray();
        String type = part(header, "'descr': ?('[^']*'|\\[.*\\)])");
        boolean structured = type.startsWith("[");
        if (Arrays.stream(shape).anyMatch(size -> size > Integer.MAX_VALUE)) {
            throw damaged();
        }
        List<Field> fields = structured
                ? FIELD.matcher(type)
                        .results()
                        .map(f -> new Field(
                                f.group(1),
                                NumpyType.of(f.group(2)),
                                Integer.parseInt(requireNonNullElse(f.group(3), "1"))))
                        .toList()
                : List.of(new Field(name, NumpyType.of(type.replace("'", "")), shape.length < 2 ? 1 : (int) shape[1]));
        if (shape.length > (structured ? 1 : 2)
                || fields.stream().anyMatch(field -> field.type.isEmpty())
                || (structured && !FIELD.matcher(type).replaceAll("").matches("[\\[\\], ]*"))) {
            draft.warn("The array " + UnreadableException.quote(name) + " is no matrix of numbers, and was left out.");
            return;
        }
        add(
                array.path(),
                start,
                shape.length == 0 ? 1 : (int) shape[0],
                header.matches("(?s).*'fortran_order': ?True.*") && !structured,
                fields,
                found);
    }

    private static void add(Path file, long start, int rows, boolean byColumn, List<Field> fields, Variables found)
            throws IOException {
        long rowBytes = fields.stream().mapToLong(Field::bytes).sum();
        if ((double) rows * rowBytes != (double) (Files.size(file) - start)) {
            throw damaged();
        }
        List<ByteBuffer> windows = new ArrayList<>();
        try (FileChannel channel = FileChannel.open(file)) {
            for (long at = start; at < channel.size(); at += WINDOW) {
                windows.add(channel.map(
                        FileChannel.MapMode.READ_ONLY,
                        at,
                        Math.min(WINDOW + NumpyType.MOST_BYTES, channel.size() - at)));
            }
        }
        long passed = 0;
        for (Field field : fields) {
            long first = passed;
            NumpyType type = field.type.orElseThrow();
            found.add(field.name, rows, field.width, (row, column) -> {
                long at = first
                        + (byColumn
                                ? ((long) column * rows + row) * type.bytes()
                                : row * rowBytes + (long) column * type.bytes());
                return type.text(windows.get((int) (at / WINDOW)), (int) (at % WINDOW));
            });
            passed += field.bytes();
        }
    }

    private static String part(String header, String regex) {
        return Pattern.compile(regex)
                .matcher(header)
                .results()
                .findFirst()
                .orElseThrow(Numpy::damaged)
                .group(1);
    }

    private static UnreadableException damaged() {
        return new UnreadableException("The NumPy file is damaged or cut short. Save or copy it again.");
    }
}
