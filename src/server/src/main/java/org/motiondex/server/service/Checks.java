package org.motiondex.server.service;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.signal.Interval;

/** Checks the values that a caller gives, and brings them into the form in which they are stored. */
public final class Checks {

    /** The most characters in a name, subject or label. A rule of thumb, which also fits the usual file name. */
    private static final int LONGEST_TEXT = 255;

    private Checks() {}

    /** Checks a name, subject or label, and returns it stripped and in Unicode NFC. Returns null when it is blank. */
    public static @Nullable String text(String what, @Nullable String value) {
        String text = verbatim(what, value);
        return text == null ? null : composed(text);
    }

    /** Normalises a text to Unicode NFC, so that different encodings of the same accented letter are equal. */
    public static String composed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    /**
     * Checks and strips a text as {@link #text} does, but does not normalise it. An upload's fingerprint is made of
     * texts as they were sent.
     */
    public static @Nullable String verbatim(String what, @Nullable String value) {
        if (value == null || value.isBlank()) {
            return null;
        }
        if (value.length() > LONGEST_TEXT
                || value.codePoints()
                        .anyMatch(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE)) {
            throw ServiceException.invalid("The " + what + " is too long or holds a control character. Give up to "
                    + LONGEST_TEXT + " characters on one line.");
        }
        return value.strip();
    }

    public static String requiredText(String what, @Nullable String value) {
        String text = text(what, value);
        if (text == null) {
            throw ServiceException.invalid("The " + what + " is missing. Give one.");
        }
        return text;
    }

    public static int within(String parameter, int value, int least, int most) {
        if (value < least || value > most) {
            throw ServiceException.invalid("The parameter " + parameter + " is " + value + ". Give a whole number from "
                    + least + " to " + most + ".");
        }
        return value;
    }

    public static double fraction(String parameter, double value) {
        if (!(value >= 0 && value <= 1)) {
            throw ServiceException.invalid(
                    "The parameter " + parameter + " is " + value + ". Give a number from 0 to 1.");
        }
        return value;
    }

    /**
     * Checks two optional times, and returns the part of a span that lies between them. An end past the span is cut.
     */
    public static Interval interval(@Nullable Double start, @Nullable Double end, Interval span) {
        Interval asked = new Interval(
                requireNonNullElse(start, span.start()), requireNonNullElse(end, Double.POSITIVE_INFINITY));
        if (!(asked.start() >= 0 && asked.start() < asked.end())) {
            throw ServiceException.unusable("The interval from " + start + " to " + end
                    + " is empty or starts before zero. Give seconds with 0 <= start < end.");
        }
        if (asked.start() >= span.end()) {
            throw ServiceException.unusable("The interval starts at " + start + " s, but the recording ends at "
                    + span.end() + " s. Give an earlier start.");
        }
        return asked.within(span);
    }

    /** An ISO date or date and time. One without an offset counts as UTC. */
    public static @Nullable Instant instant(String parameter, @Nullable String value) {
        if (value == null || value.isBlank()) {
            return null;
        }
        // An unescaped plus sign reaches a server as a space.
        String text = value.strip().replace(' ', '+');
        try {
            Instant instant = text.matches("\\d{4}-\\d\\d-\\d\\d")
                    ? LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC)
                    : OffsetDateTime.parse(text.matches(".*T[\\d:.]+") ? text + "Z" : text)
                            .toInstant();
            // ISO 8601 has years with a sign and more digits too, which the database does not take.
            if (!instant.toString().matches("(?!0000)\\d{4}-.*")) {
                throw new DateTimeException("The year is not from 1 to 9999");
            }
            return instant;
        } catch (DateTimeException e) {
            throw ServiceException.invalid("The " + parameter + " is " + UnreadableException.quote(value)
                    + ". Give an ISO date or time, such as 2024-05-17 or 2024-05-17T09:30:00+02:00.");
        }
    }

    public static boolean isId(String text) {
        return text.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    }
}
