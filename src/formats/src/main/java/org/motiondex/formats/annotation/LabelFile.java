package org.motiondex.formats.annotation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.text.Lines;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;

/**
 * A file of labels, read for one recording. Its format is told by its content.
 *
 * @param warnings what was assumed, cut or left out
 */
public record LabelFile(List<Corpus.Trial> labels, List<String> warnings) {
    /** A round bound on the file's size, since it is parsed in the heap. */
    public static final int MOST_BYTES = 64 << 20;

    /** The most characters that the server stores in a label. */
    private static final int LONGEST_LABEL = 255;

    /** A shorter label is a point. This is one sampling period at {@link Limits#HIGHEST_RATE_HZ}. */
    private static final double SHORTEST_SECONDS = 1e-5;

    /** A label that overhangs the recording by at most this is cut without a warning. A rule of thumb for rounding. */
    private static final double SLACK_SECONDS = 0.1;

    /** Whether the text, which is the start of a file, is in one of the label formats. */
    public static boolean recognises(String head) {
        return ElanReader.recognises(head)
                || LabelStudio.recognises(head)
                || LabelTable.of(head).filter(LabelTable::holdsNothingElse).isPresent();
    }

    /** Thrown for a file that is in none of the label formats. */
    public static final class UnknownFormatException extends RuntimeException {
        private static final long serialVersionUID = 1;

        private UnknownFormatException(String message) {
            super(message);
        }
    }

    public static LabelFile read(byte[] bytes, AnnotatedRecording recording, ImportOptions options) {
        Charset wide = Lines.wideCharset(bytes);
        String text =
                (wide == null ? Lines.decode(bytes, 0, bytes.length) : new String(bytes, wide)).replace("\uFEFF", "");
        Set<String> warnings = new LinkedHashSet<>();
        if (wide == null && !Arrays.equals(new String(bytes, UTF_8).getBytes(UTF_8), bytes)) {
            warnings.add(
                    "The file is not in UTF-8, and was read as Western European text. If its labels look wrong, save it as UTF-8.");
        }
        List<Annotation> annotations = annotations(text, recording, options, warnings);
        if (annotations.size() > Limits.LABELS) {
            throw UnreadableException.tooLarge("The file has more than " + Limits.LABELS + " labels. Split it.");
        }
        List<Corpus.Trial> labels = placed(
                annotations,
                new TimeAxis(annotations, recording, options, warnings),
                new Interval(0, recording.seconds()),
                warnings);
        if (labels.isEmpty() && !annotations.isEmpty()) {
            throw new UnreadableException("The file has no label that can be stored. " + String.join(" ", warnings));
        }
        return new LabelFile(labels, List.copyOf(warnings));
    }

    private static List<Annotation> annotations(
            String text, AnnotatedRecording recording, ImportOptions options, Set<String> warnings) {
        if (ElanReader.recognises(text)) {
            return ElanReader.read(text, options, warnings);
        }
        if (LabelStudio.recognises(text)) {
            return LabelStudio.read(text, recording, options, warnings);
        }
        return LabelTable.of(text)
                .or(() -> LabelTable.ofNumbers(text))
                .orElseThrow(
                        () -> new UnknownFormatException(
                                "The file holds no labels in a known form. Send CSV with the columns start, end and label, ELAN's .eaf, Label Studio's JSON, an Audacity label track or BIDS events.tsv."))
                .read(recording, warnings);
    }

    private static List<Corpus.Trial> placed(
            List<Annotation> annotations, TimeAxis axis, Interval span, Set<String> warnings) {
        List<Corpus.Trial> labels = new ArrayList<>();
        Map<String, List<String>> remarks = new LinkedHashMap<>();
        List<Interval> outside = new ArrayList<>();
        for (Annotation annotation : annotations) {
            Consumer<String> remark = text ->
                    remarks.computeIfAbsent(text, key -> new ArrayList<>()).add(annotation.place());
            Interval time = axis.interval(annotation);
            String label = annotation.label().replaceAll("\\p{Cc}+", " ").strip();
            if (time.length() < 0) {
                throw new UnreadableException(
                        "At " + annotation.place() + ": the label ends before it starts. Correct its times.");
            } else if (label.isEmpty()) {
                remark.accept("Left out, because they have no text");
            } else if (time.length() < SHORTEST_SECONDS * 0.99) {
                remark.accept("Left out, because they are points and a label needs a length");
            } else if (time.overlap(span) < SHORTEST_SECONDS * 0.99) {
                remark.accept("Left out, because they lie outside the recording");
                outside.add(time);
            } else {
                if (time.length() - time.overlap(span) > SLACK_SECONDS) {
                    remark.accept("Cut at the recording's start or end");
                }
                labels.add(new Corpus.Trial(time.within(span), shortened(label, remark)));
            }
        }
        if (outside.size() > labels.size()) {
            throw new UnreadableException(String.format(
                    Locale.ROOT,
                    "Most labels lie outside the recording, which lasts %.1f s: one starts at %.1f s. Check that the file is this recording's, or give the offset, times or zone parameter.",
                    span.end(),
                    outside.get(0).start()));
        }
        remarks.forEach((text, places) -> warnings.add(text + ": " + places.size() + " of " + annotations.size()
                + " labels, the first at " + places.get(0) + "."));
        return labels;
    }

    private static String shortened(String label, Consumer<String> remark) {
        if (label.length() <= LONGEST_LABEL) {
            return label;
        }
        remark.accept("Cut to " + LONGEST_LABEL + " characters");
        return label.substring(0, LONGEST_LABEL - (Character.isHighSurrogate(label.charAt(LONGEST_LABEL - 1)) ? 1 : 0));
    }
}
