package org.motiondex.mining.index;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOUtils;

/**
 * The layout common to all index files: Lucene's header, the body, the offset of the body's table of contents, and
 * Lucene's footer with a CRC-32.
 */
public final class IndexFiles {
    private static final String CODEC = "Motiondex";

    /** The files are a cache, so one of any other version is rebuilt and not migrated. */
    private static final int VERSION = 2;

    /**
     * Reads a value from a positioned input. In {@link IndexFiles#open}, the input is at the table of contents, and the
     * value becomes responsible for closing it.
     */
    @FunctionalInterface
    interface Opener<T> {
        T open(IndexInput in) throws IOException;
    }

    private IndexFiles() {}

    /** A new file under a temporary name. */
    static IndexOutput create(Directory directory) throws IOException {
        IndexOutput out = directory.createTempOutput("new", "", IOContext.DEFAULT);
        CodecUtil.writeHeader(out, CODEC, VERSION);
        return out;
    }

    /** Writes the offset of the table of contents and the footer, and closes the file. */
    static void finish(IndexOutput out, long contents) throws IOException {
        out.writeLong(contents);
        CodecUtil.writeFooter(out);
        out.close();
    }

    /** Closes and deletes a temporary file. A file that has been renamed is not affected. */
    static void abandon(Directory directory, IndexOutput out) {
        IOUtils.closeWhileHandlingException(out);
        IOUtils.deleteFilesIgnoringExceptions(directory, out.getName());
    }

    /** Reads all of a file, and throws when it is damaged or of another version. */
    public static void verify(Directory directory, String name) throws IOException {
        try (IndexInput in = directory.openInput(name, IOContext.DEFAULT)) {
            CodecUtil.checksumEntireFile(in);
            CodecUtil.checkHeader(in, CODEC, VERSION, VERSION);
        }
    }

    static <T> T open(Directory directory, String name, Opener<T> opener) throws IOException {
        IndexInput in = directory.openInput(name, IOContext.DEFAULT);
        try {
            in.seek(in.length() - CodecUtil.footerLength() - Long.BYTES);
            in.seek(in.readLong());
            return opener.open(in);
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    /** Reads from an offset through a clone of the input, so that threads do not share a position. */
    static <T> T read(IndexInput file, long offset, Opener<T> reader) {
        try {
            IndexInput in = file.clone();
            in.seek(offset);
            return reader.open(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void writeRecord(DataOutput out, byte[] bytes) throws IOException {
        out.writeVInt(bytes.length);
        out.writeBytes(bytes, bytes.length);
    }

    /** Skips some length-prefixed records, and reads the next. */
    static byte[] readRecord(IndexInput in, int skipped) throws IOException {
        for (int i = 0; i < skipped; i++) {
            in.skipBytes(in.readVInt());
        }
        byte[] bytes = new byte[in.readVInt()];
        in.readBytes(bytes, 0, bytes.length);
        return bytes;
    }
}
