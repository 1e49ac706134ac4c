package org.motiondex.formats.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.motiondex.formats.input.UnreadableException;

/** Refuses a binary file that has no reader, and names its format when the first bytes identify it. */
final class UnreadFormats {
    private static final String EXPORT = "Export it from the device's software as CSV or EDF.";
    private static final String UNPACK = "Unpack it, or pack it as zip or gzip.";
    private static final String NO_RECORDING = "Send the sensor's own file.";

    /** A format, by a pattern for its first bytes as Latin-1. */
    private record Known(Pattern pattern, String name, String cure) {
        Known(String start, String name, String cure) {
            this(Pattern.compile(start, Pattern.DOTALL), name, cure);
        }
    }

    /** Signatures that no text table starts with. */
    private static final List<Known> SURE = List.of(
            new Known("\u00d0\u00cf\u0011\u00e0", "an old or encrypted workbook", "Save it as .xlsx or CSV."),
            new Known("XDF:", "XDF, from Lab Streaming Layer", "Export its motion streams as CSV, EDF or BIDS."),
            new Known(
                    "SQLite format 3",
                    "an SQLite database, as ActiGraph's .agd with its counts for each epoch is",
                    "Send the device's raw file, such as the .gt3x."),
            new Known("#ROSBAG V|\u0089MCAP", "a ROS bag", "Export its Imu topic as CSV."),
            new Known("ARROW1", "Arrow or Feather", "Save it as Parquet or CSV."),
            new Known("%PDF-", "PDF", NO_RECORDING),
            new Known("\u0089PNG|\u00ff\u00d8\u00ff|GIF8[79]a", "a picture", NO_RECORDING),
            new Known(
                    "7z\u00bc\u00af|Rar!\u001a|BZh\\d1AY|\u00fd7zXZ|\\(\u00b5/\u00fd|.{257}ustar[\0 ]",
                    "an archive other than zip or gzip",
                    UNPACK));

    /** Short signatures, which are trusted only once the file is known to be binary. */
    private static final List<Known> LIKELY = List.of(
            new Known("[\u0001-\u0010]P", "C3D", EXPORT),
            new Known(".{8}\\.FIT", "Garmin's FIT", EXPORT),
            new Known("TDSm", "LabVIEW's TDMS", EXPORT),
            new Known("\u00fa\u00ff", "an Xsens log", "Export it from MT Manager as text."),
            new Known("\u0080[\u0002-\u0005]", "a Python pickle", "Save it as .npz, Parquet or CSV."),
            // The hardware's version and the firmware's kind, at bytes 30 and 34.
            new Known(
                    ".{30}\0[\u0003\n].{2}\0[\u0002\u0003]",
                    "a Shimmer's SD card", "Export it from Consensys as CSV."));

    private UnreadFormats() {}

    /** Refuses the file unless it is text. Takes its first bytes, both raw and decoded. */
    static void requireText(byte[] head, String text) {
        boolean binary = isBinary(text);
        String start = new String(head, 0, Math.min(head.length, 300), ISO_8859_1);
        Optional<Known> known = Stream.concat(SURE.stream(), binary ? LIKELY.stream() : Stream.empty())
                .filter(format -> format.pattern.matcher(start).lookingAt())
                .findFirst();
        if (binary || known.isPresent()) {
            throw new UnreadableException(known.map(format -> "The file is in the binary format of " + format.name
                            + ", which is not read. " + format.cure)
                    .orElse("The file is in an unknown binary format. " + EXPORT));
        }
    }

    /**
     * Whether the text looks like binary data. Real text has few control characters, though some vendors pad it with
     * zeros, and has line breaks even when much of it is not ASCII. The shares are rules of thumb.
     */
    private static boolean isBinary(String text) {
        int zeros = 0;
        int controls = 0;
        int foreign = 0;
        int lines = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            zeros += c == 0 ? 1 : 0;
            lines += c == '\n' || c == '\r' ? 1 : 0;
            controls += c > 0 && c < ' ' && "\t\n\f\r".indexOf(c) < 0 ? 1 : 0;
            foreign += c > '~' ? 1 : 0;
        }
        return controls > 2 + text.length() / 25
                || zeros > 0.7 * text.length()
                || (foreign > 0.25 * text.length() && lines < text.length() / 200)
                || foreign > 0.8 * text.length();
    }
}
