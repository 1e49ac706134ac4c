package org.motiondex.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.io.function.Uncheck;
import org.apache.tomcat.util.http.fileupload.FileItemIterator;
import org.apache.tomcat.util.http.fileupload.FileItemStream;
import org.apache.tomcat.util.http.fileupload.FileUpload;
import org.apache.tomcat.util.http.fileupload.InvalidFileNameException;
import org.motiondex.formats.input.Hints;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.ReceivedFiles;
import org.motiondex.server.service.ServiceException;

/** Receives the files in a request's body, with the request's parameters. */
public final class FileBodies {
    /** The bytes that are read of a form's text field; the rest is dropped. A rule of thumb to bound the heap. */
    private static final int LONGEST_FIELD = 1 << 16;

    private FileBodies() {}

    /** Takes the whole body as one file, or each multipart field named {@code file}. */
    public static ReceivedFiles read(HttpServletRequest request, Path folder, long mostBytes) throws IOException {
        if (request.getContentLengthLong() > mostBytes) {
            throw ReceivedFiles.tooLarge(mostBytes);
        }
        ReceivedFiles received = withParameters(request, folder);
        try {
            Hints.parse(received.parameters());
            if (requireNonNullElse(request.getContentType(), "").matches("(?is)multipart/form-data.*boundary=.*")) {
                readParts(request, received, mostBytes);
            } else {
                received.add(request.getInputStream(), Map.of(), mostBytes);
            }
            return received;
        } catch (IOException | RuntimeException e) {
            received.close();
            throw e;
        }
    }

    /** Collects the request's parameters, and reads no file. */
    public static ReceivedFiles withParameters(HttpServletRequest request, Path folder) {
        ReceivedFiles received = new ReceivedFiles(folder);
        request.getParameterMap().forEach((name, values) -> received.parameter(name, values[0]));
        return received;
    }

    private static void readParts(HttpServletRequest request, ReceivedFiles received, long mostBytes) {
        FileUpload multipart = new FileUpload();
        multipart.setHeaderEncoding("UTF-8");
        try {
            MultipartBody body = new MultipartBody(request);
            FileItemIterator parts = multipart.getItemIterator(body);
            for (int count = 0; parts.hasNext(); count++) {
                FileItemStream part = parts.next();
                if (count == ReceivedFiles.MOST_PARTS) {
                    throw new ServiceException(
                            ServiceException.Kind.TOO_LARGE,
                            "The form has more than " + ReceivedFiles.MOST_PARTS + " fields. Put the files in a zip.");
                }
                if ("file".equals(part.getFieldName())) {
                    String name = Checks.verbatim("file name", part.getName());
                    InputStream content = part.openStream();
                    // A failure to write is the server's, and must not pass for a fault of the form.
                    Uncheck.get(() -> received.add(
                            content, name == null ? Map.of() : Map.of("name", name), mostBytes - received.bytes()));
                } else if (part.isFormField()) {
                    byte[] value = part.openStream().readNBytes(LONGEST_FIELD + 1);
                    if (value.length > LONGEST_FIELD) {
                        throw new ServiceException(
                                ServiceException.Kind.TOO_LARGE,
                                "A text field of the form is over 64 KiB. Send a file in the field named file, as with curl -F file=@walk.csv.");
                    }
                    received.parameter(part.getFieldName(), new String(value, UTF_8));
                }
            }
            if (body.isCutAfter(multipart.getBoundary(request.getContentType()))) {
                throw new EOFException();
            }
        } catch (IOException | InvalidFileNameException e) {
            throw ServiceException.invalid(
                    "The multipart body is malformed or cut short. Send it again, or send the file as the whole body.");
        }
        if (received.files().isEmpty()) {
            throw ServiceException.invalid(
                    "The form has no field named file. Send the recording in one, as with curl -F file=@walk.csv.");
        }
    }
}
