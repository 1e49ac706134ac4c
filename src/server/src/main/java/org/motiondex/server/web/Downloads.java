package org.motiondex.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.BiConsumer;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.util.StringUtils;

/** Writes responses that are file downloads. */
public final class Downloads {
    /** The most characters in the warning header. It leaves a margin below the few kilobytes that proxies accept. */
    private static final int LONGEST_WARNINGS = 2000;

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

    /** Puts what a file leaves out in the header {@code Motiondex-Warning}. */
    public static void warn(List<String> warnings, BiConsumer<String, String> setHeader) {
        if (!warnings.isEmpty()) {
            // A warning may quote the names of nodes, so all that is not printable ASCII is replaced.
            setHeader.accept(
                    "Motiondex-Warning",
                    StringUtils.truncate(String.join(" ", warnings).replaceAll("[^ -~]", "?"), LONGEST_WARNINGS));
        }
    }
}
