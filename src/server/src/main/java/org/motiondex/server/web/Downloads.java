package org.motiondex.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;

/** Answers that are files. */
public final class Downloads {
    private Downloads() {}

    /** Starts an attachment. The name may be any user's text. */
    public static OutputStream open(HttpServletResponse response, String name, String contentType) throws IOException {
        response.setContentType(contentType);
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                ContentDisposition.attachment()
                        .filename(name.replaceAll("[\\p{Cc}/\\\\:\"]", "_"), UTF_8)
                        .build()
                        .toString());
        return response.getOutputStream();
    }
}
