package org.motiondex.server.web;

/** Keeps a user's text from running as a formula when a spreadsheet opens the CSV. */
public final class CsvText {
    private CsvText() {}

    /** Puts an apostrophe before text that starts like a formula. Text that already looks guarded gets another. */
    public static String guard(String text) {
        return text.matches("(?s)'*[-=+@\t\r].*") ? "'" + text : text;
    }
}
