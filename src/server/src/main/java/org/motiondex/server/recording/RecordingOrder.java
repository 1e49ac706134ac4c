package org.motiondex.server.recording;

import java.util.Map;
import java.util.TreeMap;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.server.service.ServiceException;

/** The sort order of a list of recordings. Ties stay in the order of upload, and missing values come last. */
record RecordingOrder(String sql) {
    static final RecordingOrder UPLOAD = new RecordingOrder("r.number");

    private static final Map<String, String> KEYS = new TreeMap<>(Map.of(
            "name", naturally("r.name"),
            "subject", naturally("r.subject"),
            "startTime", "r.start_instant",
            "durationSeconds", "r.seconds",
            "uploadedAt", "r.uploaded_at",
            "labels", "(SELECT count(*) FROM label WHERE recording = r.number)"));

    /** Parses a sort key. A leading minus reverses the order. */
    static RecordingOrder parse(String sort) {
        String key = KEYS.get(sort.replaceFirst("^-", ""));
        if (key == null) {
            throw ServiceException.invalid("The parameter sort is " + UnreadableException.quote(sort) + ". Give one of "
                    + KEYS.keySet() + ", with a minus before it for the reverse.");
        }
        return new RecordingOrder(key + (sort.startsWith("-") ? " DESC" : "") + " NULLS LAST, r.number");
    }

    /** Pads each number with zeros, so that p2 comes before p10. */
    private static String naturally(String column) {
        return "regexp_replace(regexp_replace(lower(" + column
                + "), '[0-9]+', '000000000\\&', 'g'), '0*([0-9]{10})', '\\1', 'g') COLLATE \"C\"";
    }
}
