package org.motiondex.formats.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.text.DateTimes;
import org.motiondex.formats.text.Numbers;

/**
 * The header of an EDF or EDF+ file (Kemp and others, 1992 and 2003), or of BioSemi's BDF, whose samples have three
 * bytes. It has 256 bytes of ASCII fields, and then 256 for each signal. Those are ordered by field: all labels, then
 * all transducer types, and so on.
 *
 * @param records -1 when the recorder did not count them
 */
record EdfHeader(
        int sampleBytes,
        long records,
        double recordSeconds,
        @Nullable LocalDateTime start,
        @Nullable ZoneOffset zone,
        List<Series> signals) {
    private static final int PART = 256;

    /** A round bound on the heap that one data record takes. */
    private static final int MOST_RECORD_BYTES = 32 << 20;

    /** One signal. A physical value is the digital one times the gain, plus the offset. */
    record Series(String label, String unit, double gain, double offset, int samples) {
        boolean isAnnotations() {
            return label.matches("[EB]DF Annotations");
        }

        /** Some editors blank a signal by giving it no range. */
        boolean isBlank() {
            return samples == 0 || gain == 0 || !Double.isFinite(gain);
        }
    }

    static EdfHeader read(InputStream in) throws IOException {
        String fixed = text(in, PART);
        int count = (int) number(fixed.substring(252), "number of signals");
        if (count < 1 || count > Limits.CHANNELS) {
            throw damaged("number of signals");
        }
        String fields = text(in, PART * count);
        List<Series> signals = IntStream.range(0, count)
                .mapToObj(s -> series(fields, count, s))
                .toList();
        EdfHeader header = new EdfHeader(
                fixed.charAt(0) == '0' ? 2 : 3,
                (long) number(fixed.substring(236, 244), "number of records"),
                number(fixed.substring(244, 252), "duration of a record"),
                // EDF+ marks an unknown date with "Startdate X", and with 01.01.85 in the fixed date field.
                fixed.startsWith("01.01.85", 168) || fixed.startsWith("Startdate X ", 88)
                        ? null
                        : start(fixed.substring(168, 184)),
                zone(fixed.substring(88, 168)),
                signals);
        if (signals.stream().anyMatch(s -> s.samples() < 0)
                || header.recordBytes() == 0
                || header.recordBytes() > MOST_RECORD_BYTES) {
            throw damaged("number of samples in a record");
        }
        if (header.recordSeconds() <= 0) {
            throw new UnreadableException(
                    "The EDF file holds only annotations: its records last no time. Send the file that has the signals.");
        }
        return header;
    }

    long recordBytes() {
        return sampleBytes * signals.stream().mapToLong(Series::samples).sum();
    }

    private static Series series(String fields, int count, int signal) {
        BinaryOperator<Integer> from = (before, width) -> before * count + signal * width;
        IntFunction<String> eight = before -> fields.substring(from.apply(before, 8), from.apply(before, 8) + 8);
        double lowest = Numbers.of(eight.apply(104));
        double lowestDigital = Numbers.of(eight.apply(120));
        double gain = (Numbers.of(eight.apply(112)) - lowest) / (Numbers.of(eight.apply(128)) - lowestDigital);
        return new Series(
                fields.substring(16 * signal, 16 * signal + 16).strip(),
                eight.apply(96).strip(),
                gain,
                lowest - gain * lowestDigital,
                (int) number(eight.apply(216), "number of samples in a record"));
    }

    private static @Nullable LocalDateTime start(String fields) {
        return new DateTimes(true)
                .dateTime(fields.substring(0, 8).replace(' ', '0') + " "
                        + fields.substring(8).replace(' ', '0').replace('.', ':'));
    }

    /** The format has no zone, but Bittium's recorders put one among the recording's details. */
    private static @Nullable ZoneOffset zone(String details) {
        Matcher zone = Pattern.compile("TZ=([-+](?:0\\d|1[0-4])[0-5]\\d)").matcher(details);
        return zone.find() ? ZoneOffset.of(zone.group(1)) : null;
    }

    private static String text(InputStream in, int length) throws IOException {
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new UnreadableException(
                    "The EDF file ends inside its header. Check that the copy finished, and send it again.");
        }
        return new String(bytes, ISO_8859_1).replace('\0', ' ');
    }

    private static double number(String field, String name) {
        double value = Numbers.of(field);
        if (Double.isNaN(value)) {
            throw damaged(name);
        }
        return value;
    }

    private static UnreadableException damaged(String field) {
        return new UnreadableException(
                "The EDF header is damaged: its " + field + " is not valid. Export the file again.");
    }
}
