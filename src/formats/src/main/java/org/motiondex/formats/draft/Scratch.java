package org.motiondex.formats.draft;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The temporary space of one reading. Closing it deletes everything. */
public final class Scratch implements Closeable {
    /**
     * Pages stay on the heap up to this total, and later ones go to a temporary file. A rule of thumb: small files need
     * no disk, and concurrent readings still fit the heap.
     */
    private static final long HEAP_BYTES = 16 << 20;

    private final Path folder;
    private final List<Path> files = new ArrayList<>();
    private @Nullable RandomAccessFile spill;
    private long spilled;
    private long held;

    /** Some stored floats: on the heap, or else at a position in the file. */
    public record Page(float @Nullable [] held, long position, int length) {}

    public Scratch(Path folder) {
        this.folder = folder;
    }

    public SpillBuffer floats() {
        return new SpillBuffer(this, 1);
    }

    public SpillBuffer doubles() {
        return new SpillBuffer(this, 2);
    }

    /** A new empty file that lasts until this is closed. */
    public synchronized Path file() throws IOException {
        Path file = Files.createTempFile(folder, "reading", ".tmp");
        files.add(file);
        return file;
    }

    /** Keeps the values, which the caller must not change afterwards. */
    public synchronized Page put(float[] values) {
        if (held < HEAP_BYTES) {
            held += 4L * values.length;
            return new Page(values, 0, values.length);
        }
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.nativeOrder());
        bytes.asFloatBuffer().put(values);
        try {
            if (spill == null) {
                spill = new RandomAccessFile(file().toFile(), "rw");
            }
            spill.seek(spilled);
            spill.write(bytes.array());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        spilled += bytes.capacity();
        return new Page(null, spilled - bytes.capacity(), values.length);
    }

    /** The page's values, which the caller must not change. */
    public synchronized float[] get(Page page) {
        if (page.held() != null) {
            return page.held();
        }
        byte[] bytes = new byte[4 * page.length()];
        try {
            requireNonNull(spill).seek(page.position());
            spill.readFully(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        float[] values = new float[page.length()];
        ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asFloatBuffer().get(values);
        return values;
    }

    @Override
    public synchronized void close() throws IOException {
        if (spill != null) {
            spill.close();
        }
        for (Path file : files) {
            Files.deleteIfExists(file);
        }
    }
}
