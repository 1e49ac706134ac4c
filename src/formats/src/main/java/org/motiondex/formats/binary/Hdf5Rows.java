package org.motiondex.formats.binary;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.object.message.DataLayout;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.motiondex.formats.draft.SpillBuffer;
import org.motiondex.formats.input.UnpackBudget;
import org.motiondex.formats.input.UnreadableException;

/** Copies a data set of HDF5 to buffers, a chunk or a slice at a time. Time runs along its first dimension. */
final class Hdf5Rows {
    // Round bounds on the heap: rows read at a time from a contiguous data set, and values in one chunk.
    private static final int SLICE_ROWS = 1 << 16;
    private static final int MOST_CHUNK_VALUES = 1 << 23;

    private Hdf5Rows() {}

    /** A buffer for each column. */
    static List<SpillBuffer> read(Dataset set, Supplier<SpillBuffer> buffers, UnpackBudget budget) {
        int[] size = set.getDimensions();
        budget.use(set.getSizeInBytes());
        List<SpillBuffer> columns =
                Stream.generate(buffers).limit(size.length == 1 ? 1 : size[1]).toList();
        if (set instanceof ChunkedDataset chunked) {
            readChunks(chunked, columns);
        } else if (set.getDataLayout() == DataLayout.COMPACT) {
            append(set.getData(), size[0], 0, columns);
        } else {
            for (int row = 0; row < size[0]; row += SLICE_ROWS) {
                long[] corner = new long[size.length];
                int[] slice = size.clone();
                corner[0] = row;
                slice[0] = Math.min(SLICE_ROWS, size[0] - row);
                append(set.getData(corner, slice), slice[0], 0, columns);
            }
        }
        return columns;
    }

    private static void readChunks(ChunkedDataset set, List<SpillBuffer> columns) {
        int[] chunk = set.getChunkDimensions();
        int width = chunk.length == 1 ? 1 : chunk[1];
        if (chunk[0] < 1 || width < 1 || (long) chunk[0] * width > MOST_CHUNK_VALUES) {
            throw UnreadableException.tooLarge("The HDF5 file is damaged, or has chunks of over " + MOST_CHUNK_VALUES
                    + " values. Export it again.");
        }
        int rows = set.getDimensions()[0];
        for (int row = 0; row < rows; row += chunk[0]) {
            for (int column = 0; column < columns.size(); column += width) {
                ByteBuffer bytes = ByteBuffer.wrap(
                        set.getDecompressedChunk(chunk.length == 1 ? new int[] {row} : new int[] {row, column}));
                append(set.getDataType().fillData(bytes, chunk, null), Math.min(chunk[0], rows - row), column, columns);
            }
        }
    }

    /** The library gives nested arrays of whichever type holds the numbers. */
    private static void append(Object data, int rows, int firstColumn, List<SpillBuffer> columns) {
        for (int row = 0; row < rows; row++) {
            Object cells = Array.get(data, row);
            if (cells instanceof Number number) {
                columns.get(0).add(number.doubleValue());
            } else {
                for (int c = 0; c < Math.min(Array.getLength(cells), columns.size() - firstColumn); c++) {
                    columns.get(firstColumn + c).add(((Number) Array.get(cells, c)).doubleValue());
                }
            }
        }
    }
}
