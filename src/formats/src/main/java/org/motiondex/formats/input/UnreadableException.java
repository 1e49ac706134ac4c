package org.motiondex.formats.input;

import java.util.Collection;
import java.util.stream.Collectors;

/** A file that cannot be read as it is. The message names the place, the cause and the cure. */
public final class UnreadableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    // Characters in a quotation and items in a list. Both only keep a message short enough to read.
    private static final int LONGEST_QUOTE = 60;
    private static final int MOST_LISTED = 20;

    private final boolean tooLarge;

    public UnreadableException(String message) {
        this(message, false);
    }

    private UnreadableException(String message, boolean tooLarge) {
        super(message);
        this.tooLarge = tooLarge;
    }

    public static UnreadableException tooLarge(String message) {
        return new UnreadableException(message, true);
    }

    /** A fault in a cell. Lines and columns count from 1. */
    public static UnreadableException at(long line, int column, String causeAndCure) {
        return new UnreadableException("At line " + line + ", column " + column + ": " + causeAndCure);
    }

    /** Returns this refusal with the file's name before its message, for an upload of several files. */
    public UnreadableException in(String fileName) {
        return new UnreadableException("In " + quote(fileName) + ": " + getMessage(), tooLarge);
    }

    /** Whether one of the {@link Limits} was passed. */
    public boolean isTooLarge() {
        return tooLarge;
    }

    /** A user's text, fit for a message: quoted, short, and without control characters. */
    public static String quote(String text) {
        String shown = text.codePoints()
                .limit(LONGEST_QUOTE)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
        return '"' + shown.replaceAll("\\p{Cc}", "?") + (shown.length() < text.length() ? "...\"" : "\"");
    }

    /** The first few of some texts, each quoted. */
    public static String list(Collection<String> texts) {
        return texts.stream().limit(MOST_LISTED).map(UnreadableException::quote).collect(Collectors.joining(", "))
                + (texts.size() > MOST_LISTED ? " and " + (texts.size() - MOST_LISTED) + " more" : "");
    }
}
