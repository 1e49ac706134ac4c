package org.motiondex.formats.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Heading;
import org.motiondex.formats.naming.Units;
import org.motiondex.formats.scratch.Scratch;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** The numeric variables of a MATLAB v5 file, in structs too. Those of one length become the columns of one table. */
public final class Matlab {
    private static final int HEAP_BYTES = 16 << 20;

    private final SortedMap<Integer, List<Variable>> byLength = new TreeMap<>();
    private final Set<String> rates = new LinkedHashSet<>();
    private int variables;

    /** Time runs along the longer side. */
    private record Variable(String name, Matrix matrix) {
        int length() {
            return Math.max(matrix.getNumRows(), matrix.getNumCols());
        }

        int width() {
            return Math.min(matrix.getNumRows(), matrix.getNumCols());
        }

        String text(int sample, int column) {
            double value = matrix.getNumRows() >= matrix.getNumCols()
                    ? matrix.getDouble(sample, column)
                    : matrix.getDouble(column, sample);
            return value == (long) value ? Long.toString((long) value) : Double.toString(value);
        }

        Stream<String> titles() {
            return IntStream.range(0, width())
                    .mapToObj(c -> width() == 1
                            ? name
                            : name + " " + (width() == 3 ? "xyz".substring(c, c + 1) : Integer.toString(c + 1)));
        }
    }

    private Matlab() {}

    public static boolean recognises(byte[] head) {
        return new String(head, ISO_8859_1).matches("(?s)MATLAB \\d\\.\\d MAT-file.*");
    }

    public static List<DeviceFile> unpack(DeviceFile file, Draft draft) throws IOException {
        if (file.head(8)[7] == '7') {
            throw new UnreadableException(
                    "The file is in MATLAB's format 7.3, which is not read. Save it again with save(name, '-v7').");
        }
        draft.format("matlab");
        Matlab found = new Matlab();
        try (Source source = Sources.openStreamingFile(file.path().toFile())) {
            for (MatFile.Entry entry : Mat5.newReader(source)
                    .setBufferAllocator(buffers(new Allowance(file), draft.scratch()))
                    .disableSubsystemProcessing()
                    .readMat()
                    .getEntries()) {
                found.collect(entry.getName(), entry.getValue(), draft);
            }
        } catch (UnreadableException | UncheckedIOException e) {
            throw e;
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
            // The library believes the sizes and depths that a damaged file gives.
            throw new UnreadableException("The MATLAB file is damaged or cut short. Save or copy it again.");
        }
        List<DeviceFile> tables = new ArrayList<>();
        for (List<Variable> group : found.byLength.values()) {
            tables.add(file.unpacked(
                    found.table(group, draft),
                    found.byLength.size() == 1
                            ? file.hints().name()
                            : group.get(0).name()));
        }
        return tables;
    }

    /** Past a few megabytes, matrices lie in files and not on the heap. */
    private static BufferAllocator buffers(Allowance allowance, Scratch scratch) {
        return new BufferAllocator() {
            private long held;

            @Override
            public ByteBuffer allocate(int bytes) {
                allowance.use(bytes);
                held += bytes;
                if (held < HEAP_BYTES || bytes < 4096) {
                    return ByteBuffer.allocate(bytes);
                }
                try (FileChannel channel =
                        FileChannel.open(scratch.file(), StandardOpenOption.READ, StandardOpenOption.WRITE)) {
                    return channel.map(FileChannel.MapMode.READ_WRITE, 0, bytes);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }

            @Override
            public void release(ByteBuffer buffer) {}
        };
    }

    private void collect(String name, Array array, Draft draft) {
        if (++variables > Limits.MEMBERS) {
            throw UnreadableException.tooLarge(
                    "The file has more than " + Limits.MEMBERS + " variables. Save one recording in each file.");
        }
        if (array instanceof Struct struct && struct.getNumElements() == 1) {
            struct.getFieldNames()
                    .forEach(field -> collect(
                            (name + " " + field).replaceFirst("(?i)^(data|s|rec|recording) ", ""),
                            struct.get(field),
                            draft));
        } else if (array instanceof Matrix matrix && matrix.getNumElements() == 1) {
            Sheet.rateLine(name, matrix.getDouble(0)).ifPresent(rates::add);
        } else if (array instanceof Matrix matrix
                && !(array instanceof Sparse)
                && matrix.getNumDimensions() == 2
                && matrix.getNumElements() > 0) {
            Variable variable = new Variable(name, matrix);
            byLength.computeIfAbsent(variable.length(), length -> new ArrayList<>())
                    .add(variable);
        } else if (array.getNumElements() > 0 && !(array instanceof Char)) {
            draft.warn(
                    "The variable " + UnreadableException.quote(name) + " is no matrix of numbers, and was left out.");
        }
    }

    /** One matrix whose name says nothing is a table without a header, for the caller to name. */
    private Path table(List<Variable> group, Draft draft) throws IOException {
        try (Sheet sheet = new Sheet(draft.scratch())) {
            for (int i = 0; i < group.get(0).length(); i++) {
                int sample = i;
                sheet.add(group.stream()
                        .flatMap(v -> IntStream.range(0, v.width()).mapToObj(c -> v.text(sample, c)))
                        .toList());
            }
            List<String> titles = group.stream().flatMap(Variable::titles).toList();
            boolean unnamed = group.size() == 1
                    && titles.size() > 1
                    && Units.standard(Heading.parse(titles.get(0)).sensor()) == null;
            return sheet.finish(rates.size() == 1 ? rates : Set.of(), unnamed ? List.of() : titles);
        }
    }
}
