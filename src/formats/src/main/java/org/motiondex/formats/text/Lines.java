package org.motiondex.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElseGet;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;

/** The lines of a text file, as bytes of UTF-8 or of a one-byte code page. UTF-16 is converted on the way. */
public final class Lines implements Closeable {
    public static final Charset WINDOWS = Charset.forName("windows-1252");

    /**
     * A quote that is not closed within this many bytes is an ordinary character. A rule of thumb: it allows long
     * quoted cells, and limits how many rows a stray quote can swallow.
     */
    private static final int LONGEST_QUOTED = 4096;

    private final InputStream in;
    private byte[] buffer = new byte[1 << 16];
    private int filled;
    private int start;
    private int end;
    private int next;
    private long number;
    private boolean ended;
    private boolean afterReturn;
    private boolean drained;
    private long quotedBreaks;

    private Lines(InputStream in) {
        this.in = in;
    }

    public static Lines of(Path file) throws IOException {
        BufferedInputStream in = new BufferedInputStream(Files.newInputStream(file));
        in.mark(256);
        byte[] head = in.readNBytes(256);
        in.reset();
        Charset wide = wideCharset(head);
        if (wide != null) {
            return new Lines(ReaderInputStream.builder()
                    .setReader(new InputStreamReader(in, wide))
                    .setCharset(UTF_8)
                    .get());
        }
        return new Lines(in);
    }

    /**
     * Detects UTF-16 and its byte order, from the byte order mark or from the positions of zero bytes. Returns null for
     * any other encoding.
     */
    public static @Nullable Charset wideCharset(byte[] head) {
        int[] zeros = new int[2];
        for (int i = 0; i < Math.min(head.length, 256); i++) {
            zeros[i & 1] += head[i] == 0 ? 1 : 0;
        }
        // ASCII in UTF-16 has a zero in every other byte. As a rule of thumb, two thirds of those zeros are enough,
        // with few at the other positions.
        int most = Math.max(2, Math.min(head.length, 256) / 3);
        int mark = head.length < 2 ? 0 : (head[0] & 0xff) << 8 | (head[1] & 0xff);
        if (mark == 0xfffe || (zeros[1] >= most && zeros[0] < most / 8 + 1)) {
            return StandardCharsets.UTF_16LE;
        }
        return mark == 0xfeff || (zeros[0] >= most && zeros[1] < most / 8 + 1) ? StandardCharsets.UTF_16BE : null;
    }

    /** Bytes as UTF-8 when they are valid as such, and else as Windows' Western code page. */
    public static String decode(byte[] bytes, int from, int to) {
        return requireNonNullElseGet(asUtf8(bytes, from, to), () -> new String(bytes, from, to - from, WINDOWS));
    }

    /** Null when the bytes are not valid UTF-8. */
    static @Nullable String asUtf8(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, UTF_8);
        return text.indexOf('\uFFFD') < 0 ? text : null;
    }

    /**
     * Moves to the next line, which may end in LF, CR, CRLF or the end of the file. A line break in a quoted cell
     * becomes a space.
     */
    public boolean next() throws IOException {
        int at = next;
        while (true) {
            if (afterReturn && at < filled) {
                // A doubled CR before LF comes from writing CRLF in text mode.
                boolean doubled = buffer[at] == '\r' && at + 1 < filled && buffer[at + 1] == '\n';
                at += doubled ? 2 : buffer[at] == '\n' ? 1 : 0;
                next = at;
                afterReturn = false;
            }
            at = lineEnd(buffer, at, filled);
            if (at < filled && buffer[at] != '"') {
                afterReturn = buffer[at] == '\r';
                return found(at, true);
            }
            if (at < filled && (drained || filled - at > LONGEST_QUOTED)) {
                at = pastQuote(at);
                continue;
            }
            at -= next;
            drained = !refill();
            if (drained && at == filled) {
                return filled > 0 && found(filled, false);
            }
        }
    }

    /** Returns the index of the first line end or quote, or the end of the range when there is none. */
    private static int lineEnd(byte[] bytes, int from, int to) {
        for (int at = from; at < to; at++) {
            if (bytes[at] <= '"' && (bytes[at] == '\n' || bytes[at] == '\r' || bytes[at] == '"')) {
                return at;
            }
        }
        return to;
    }

    /**
     * Returns the index after a quoted cell, and turns the cell's line breaks into spaces. When the quote does not open
     * a cell, returns the index after the quote.
     */
    private int pastQuote(int opening) {
        int limit = opening == next || isBorder(buffer[opening - 1]) || buffer[opening - 1] == (byte) 0xbf
                ? Math.min(filled, opening + LONGEST_QUOTED)
                : 0;
        int closing = opening + 1;
        while (closing < limit && (buffer[closing] != '"' || (closing + 1 < filled && buffer[closing + 1] == '"'))) {
            closing += buffer[closing] == '"' ? 2 : 1;
        }
        if (closing >= limit || (closing + 1 < filled && !isBorder(buffer[closing + 1]))) {
            return opening + 1;
        }
        for (int at = opening; at < closing; at++) {
            quotedBreaks += buffer[at] == '\n' ? 1 : 0;
            buffer[at] = buffer[at] == '\n' || buffer[at] == '\r' ? (byte) ' ' : buffer[at];
        }
        return closing + 1;
    }

    private static boolean isBorder(byte b) {
        return ",;\t| \r\n".indexOf(b) >= 0;
    }

    private boolean found(int lineEnd, boolean terminated) {
        start = next;
        end = lineEnd;
        next = terminated ? lineEnd + 1 : lineEnd;
        ended = terminated;
        number++;
        if (end - start >= 3
                && buffer[start] == (byte) 0xef
                && buffer[start + 1] == (byte) 0xbb
                && buffer[start + 2] == (byte) 0xbf) {
            start += 3;
        }
        return true;
    }

    private boolean refill() throws IOException {
        filled -= next;
        System.arraycopy(buffer, next, buffer, 0, filled);
        next = 0;
        if (filled == buffer.length) {
            if (filled >= Limits.LINE_BYTES) {
                throw UnreadableException.tooLarge("At line " + (number + 1)
                        + ": the line is longer than 1 MiB, the limit. Write one sample on each line.");
            }
            buffer = Arrays.copyOf(buffer, 2 * filled);
        }
        int read = in.read(buffer, filled, buffer.length - filled);
        filled += Math.max(0, read);
        return read >= 0;
    }

    byte[] bytes() {
        return buffer;
    }

    int start() {
        return start;
    }

    int end() {
        return end;
    }

    /** The number of lines read so far. Lines that a quoted cell spans count as one. */
    public long count() {
        return number;
    }

    /** The current line's number as an editor shows it, from 1. */
    public long number() {
        return number + quotedBreaks;
    }

    /** Whether the line has a line end, which the last may lack. */
    public boolean ended() {
        return ended;
    }

    public String text() {
        return decode(buffer, start, end).replace("\0", "");
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
