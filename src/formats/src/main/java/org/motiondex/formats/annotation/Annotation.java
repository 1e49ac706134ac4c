package org.motiondex.formats.annotation;

/**
 * A labelled interval as a file spells it.
 *
 * @param place where it stands in the file, for messages
 */
record Annotation(String place, Time start, Time end, String label) {
    /**
     * A time as text.
     *
     * @param unit the seconds in one unit of a number, or {@link #SAMPLES}; NaN when the file does not say
     * @param isDuration whether it counts from the annotation's start
     * @param hasDateOfStart whether its date comes from the row's date column, so that an end may really be on the next
     *     day
     */
    record Time(String text, double unit, boolean isDuration, boolean hasDateOfStart) {
        static final double SAMPLES = -1;

        static Time of(String text) {
            return new Time(text.strip(), Double.NaN, false, false);
        }

        static Time seconds(double seconds) {
            return new Time(Double.toString(seconds), 1, false, false);
        }
    }
}
