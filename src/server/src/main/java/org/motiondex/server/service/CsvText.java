package org.motiondex.server.service;

import tools.jackson.databind.JsonNode;

/** Keeps a user's text from running as a formula when a spreadsheet opens the CSV. */
public final class CsvText {
    private CsvText() {}

    /** Puts an apostrophe before text that starts like a formula. Text that already looks guarded gets another. */
    public static String guard(String text) {
        return text.matches("(?s)'*[-=+@\t\r].*") ? "'" + text : text;
    }

    /** Text is guarded, null is empty, and anything else is JSON. */
    public static String cell(JsonNode value) {
        return value.isString()
                ? guard(value.asString())
                : value.isNull() || value.isMissingNode() ? "" : value.toString();
    }
}
