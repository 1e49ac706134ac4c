package org.motiondex.server.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.regex.Pattern;
import org.apache.commons.io.input.TeeInputStream;
import org.apache.tomcat.util.http.fileupload.servlet.ServletRequestContext;

/**
 * Feeds a multipart body to Tomcat's parser, and remembers its last bytes. The parser accepts a body that was cut off
 * just after a boundary as complete, so that case has to be detected here.
 */
final class MultipartBody extends ServletRequestContext {
    /** Room for a boundary, which has at most 70 characters by RFC 2046, with its line break and hyphens. */
    private static final int TAIL_BYTES = 80;

    private String tail = "";

    MultipartBody(HttpServletRequest request) {
        super(request);
    }

    @Override
    public InputStream getInputStream() throws IOException {
        return new TeeInputStream(super.getInputStream(), new OutputStream() {
            @Override
            public void write(int value) {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                int kept = Math.min(length, TAIL_BYTES);
                String longer = tail + new String(bytes, offset + length - kept, kept, ISO_8859_1);
                tail = longer.substring(Math.max(0, longer.length() - TAIL_BYTES));
            }
        });
    }

    /** Whether what has been read ends in a boundary that lacks the two hyphens of the last one. */
    boolean isCutAfter(byte[] boundary) {
        return tail.matches("(?s).*\n--" + Pattern.quote(new String(boundary, ISO_8859_1)) + "[-\r]?");
    }
}
