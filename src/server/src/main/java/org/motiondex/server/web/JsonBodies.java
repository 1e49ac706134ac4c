package org.motiondex.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.server.service.ReceivedFiles;
import org.motiondex.server.service.ServiceException;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.json.JsonMapper;

/** Reads JSON bodies, which take many times their size in the heap once they are parsed and worked on. */
public final class JsonBodies {
    /** The largest body. It is a rule of thumb, and holds up to half a million labels. */
    private static final int MOST_BYTES = 16 << 20;

    /**
     * A body over this size must reserve its bytes in {@link #ROOM}. It is a rule of thumb: smaller ones need too
     * little heap to count.
     */
    private static final int SMALL_BYTES = 256 << 10;

    /** How long a large body waits for room before it is refused as busy. A rule of thumb. */
    private static final int PATIENCE_SECONDS = 60;

    /**
     * Limits the total bytes of the large bodies in progress to 1/128 of the heap, but allows at least the largest
     * body. Storing labels takes some 20 times their bytes, so they use about a sixth of the heap.
     */
    private static final Semaphore ROOM = new Semaphore(
            (int) Math.max(
                    MOST_BYTES, Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 128)),
            true);

    /** Reads bodies into records. A label is 8 tokens, so the limit allows the half million of the largest body. */
    private static final JsonMapper RECORDS = mapper(5_000_000);

    /**
     * Reads bodies into JSON trees, which hold only options and corrections. A tree takes about 50 bytes for each
     * token, so the limit keeps it to 10 MB.
     */
    private static final JsonMapper TREES = mapper(200_000);

    private JsonBodies() {}

    private static JsonMapper mapper(long mostTokens) {
        return JsonMapper.builder(JsonFactory.builder()
                        .streamReadConstraints(StreamReadConstraints.builder()
                                .maxTokenCount(mostTokens)
                                .build())
                        .build())
                .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build();
    }

    /**
     * The body as JSON, whatever its Content-Type says. No body is an empty object.
     *
     * @param form a description of the expected body, for the error message
     */
    public static <T> T read(InputStream body, Class<T> type, String form) throws IOException {
        byte[] bytes;
        try {
            bytes = body.readNBytes(MOST_BYTES + 1);
        } catch (IOException e) {
            throw ReceivedFiles.cutShort();
        }
        if (bytes.length > MOST_BYTES) {
            throw new ServiceException(
                    ServiceException.Kind.TOO_LARGE, "The JSON body is over 16 MiB. Send it in several requests.");
        }
        if (bytes.length > SMALL_BYTES) {
            reserveForRequest(bytes.length);
        }
        return parse(bytes.length == 0 ? "{}".getBytes(UTF_8) : bytes, type, form);
    }

    private static void reserveForRequest(int bytes) {
        RequestAttributes request = RequestContextHolder.currentRequestAttributes();
        try {
            if (ROOM.tryAcquire(bytes, PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                request.registerDestructionCallback(
                        UUID.randomUUID().toString(), () -> ROOM.release(bytes), RequestAttributes.SCOPE_REQUEST);
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new ServiceException(
                ServiceException.Kind.BUSY,
                "The server is busy with other large bodies. Try again after the time in Retry-After.");
    }

    private static <T> T parse(byte[] bytes, Class<T> type, String form) {
        try {
            T value = (JsonNode.class.isAssignableFrom(type) ? TREES : RECORDS).readValue(bytes, type);
            if (value == null) {
                throw ServiceException.invalid("The body is null. Send " + form + ".");
            }
            return value;
        } catch (StreamConstraintsException e) {
            throw ServiceException.invalid(
                    "The body has too many values, or nests them too deeply. Send " + form + ".");
        } catch (JacksonException e) {
            String field = e.getPath().isEmpty()
                    ? null
                    : e.getPath().get(e.getPath().size() - 1).getPropertyName();
            String fault =
                    e instanceof UnrecognizedPropertyException ? "an unknown field " : "a missing or wrong value for ";
            throw ServiceException.invalid((field == null
                            ? "The body is not the JSON that this route takes."
                            : "The body has " + fault + UnreadableException.quote(field) + ".")
                    + " Send " + form + ".");
        }
    }
}
