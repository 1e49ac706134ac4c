package org.motiondex.server.service;

import tools.jackson.databind.JsonNode;

/** Keeps a user's text from running as a formula when a spreadsheet opens the CSV. */
public final class CsvText {
    private CsvText() {}

    /**
     * Puts an apostrophe before text that starts like a formula. Text that has apostrophes before such a start gets one
     * more, so that the guard can be undone.
     */
    public static String guard(String text) {
        return text.matches("(?s)'*[-=+@\t\r].*") ? "'" + text : text;
    }

    /** A JSON value as a CSV cell: text is guarded, null is empty, and any other value stays JSON. */
    public static String cell(JsonNode value) {
        return value.isString()
                ? guard(value.asString())
                : value.isNull() || value.isMissingNode() ? "" : value.toString();
    }
}
