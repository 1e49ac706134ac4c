package org.motiondex.formats.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.draft.Scratch;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.LibraryGuard;
import org.motiondex.formats.input.UnpackBudget;
import org.motiondex.formats.input.UnreadableException;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/**
 * Reads the numeric variables of a MATLAB v5 file, including those inside structs and cell arrays. Each element of a
 * struct array or cell array is a trial.
 */
public final class Matlab {
    /** Matrices stay on the heap up to this total. A rule of thumb that trades heap against temporary files. */
    private static final int HEAP_BYTES = 16 << 20;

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
        Variables found = new Variables();
        List<DeviceFile> tables = new ArrayList<>();
        LibraryGuard.read("MATLAB", () -> {
            try (Source source = Sources.openStreamingFile(file.path().toFile())) {
                for (MatFile.Entry entry : Mat5.newReader(source)
                        .setBufferAllocator(buffers(new UnpackBudget(file), draft.scratch()))
                        .disableSubsystemProcessing()
                        .readMat()
                        .getEntries()) {
                    collect(entry.getName(), entry.getValue(), found, draft);
                }
            }
            tables.addAll(found.tables(file, draft));
        });
        return tables;
    }

    /** Allocates matrices on the heap up to {@link #HEAP_BYTES}, and then in memory-mapped files, except tiny ones. */
    private static BufferAllocator buffers(UnpackBudget budget, Scratch scratch) {
        return new BufferAllocator() {
            private long held;

            @Override
            public ByteBuffer allocate(int bytes) {
                budget.use(bytes);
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

    private static void collect(String name, Array array, Variables found, Draft draft) {
        found.note();
        IntFunction<String> element = i -> array.getNumElements() == 1
                ? name
                : name.replaceFirst("(?i)^(data|s|rec|recordings?|trials?)$", "") + " trial" + (i + 1);
        if (array instanceof Struct struct) {
            for (int i = 0;
                    i < struct.getNumElements() && !struct.getFieldNames().isEmpty();
                    i++) {
                for (String field : struct.getFieldNames()) {
                    collect(
                            (element.apply(i) + " " + field)
                                    .replaceFirst("(?i)^(data|s|rec|recording) ", "")
                                    .strip(),
                            struct.get(field, i),
                            found,
                            draft);
                }
            }
        } else if (array instanceof Cell cell) {
            IntStream.range(0, cell.getNumElements())
                    .forEach(i -> collect(element.apply(i).strip(), cell.get(i), found, draft));
        } else if (array instanceof Matrix matrix && !(array instanceof Sparse) && matrix.getNumDimensions() == 2) {
            found.add(
                    name,
                    matrix.getNumRows(),
                    matrix.getNumCols(),
                    (row, column) -> Variables.text(matrix.getDouble(row, column)));
        } else if (array.getNumElements() > 0 && !(array instanceof Char)) {
            draft.warn(
                    "The variable " + UnreadableException.quote(name) + " is no matrix of numbers, and was left out.");
        }
    }
}
