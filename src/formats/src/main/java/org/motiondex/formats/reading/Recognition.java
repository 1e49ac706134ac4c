package org.motiondex.formats.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.motiondex.formats.binary.Cwa;
import org.motiondex.formats.binary.Edf;
import org.motiondex.formats.container.Changes;
import org.motiondex.formats.container.Gzip;
import org.motiondex.formats.container.Json;
import org.motiondex.formats.container.Matlab;
import org.motiondex.formats.container.SerialLog;
import org.motiondex.formats.container.Zip;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.table.TableReader;
import org.motiondex.formats.text.Lines;
import org.motiondex.formats.vendor.Vendors;

/** Tells a file's format by its content, and hands it to its reader. */
final class Recognition {
    private static final int HEAD_BYTES = 8192;

    /** Formats that people bring and that are not read, by how they start, with the cure for each. */
    private static final Map<String, String> UNREAD = Map.of(
            "\u00d0\u00cf\u0011\u00e0",
                    "The file is in the binary format of an old or encrypted workbook, which is not read. Save it as .xlsx or CSV.",
            "\u0089HDF",
                    "The file is in the binary format HDF5, which is not read. Export it from the device's software as CSV.",
            "Device Identity",
                    "The file is in GENEActiv's binary format, which is not read. Convert it to CSV with the GENEActiv software.");

    private Recognition() {}

    static void read(DeviceFile file, Draft draft) throws IOException {
        read(file, draft, 0);
    }

    private static void read(DeviceFile file, Draft draft, int depth) throws IOException {
        byte[] head = file.head(HEAD_BYTES);
        if (Cwa.recognises(head)) {
            Cwa.read(file, draft);
        } else if (Edf.recognises(head)) {
            Edf.read(file, draft);
        } else if (isContainer(head)) {
            if (depth > Limits.NESTED_ARCHIVES) {
                throw UnreadableException.tooLarge(
                        "The file is packed more than " + Limits.NESTED_ARCHIVES + " times over. Unpack it.");
            }
            readMembers(file, unpack(file, head, draft), draft, depth + 1);
        } else {
            requireText(head);
            TableReader.read(file, Vendors.ALL, draft);
        }
    }

    private static boolean isContainer(byte[] head) {
        return Gzip.recognises(head)
                || Zip.recognises(head)
                || Matlab.recognises(head)
                || Changes.recognises(text(head))
                || Json.recognises(text(head))
                || SerialLog.recognises(text(head));
    }

    private static List<DeviceFile> unpack(DeviceFile file, byte[] head, Draft draft) throws IOException {
        if (Gzip.recognises(head)) {
            return Gzip.unpack(file, draft);
        }
        if (Zip.recognises(head)) {
            return Zip.unpack(file, draft);
        }
        if (Matlab.recognises(head)) {
            return Matlab.unpack(file, draft);
        }
        if (Changes.recognises(text(head))) {
            return Changes.unpack(file, draft);
        }
        return Json.recognises(text(head))
                ? Json.unpack(file, text(head), draft)
                : SerialLog.unpack(file, text(head), draft);
    }

    private static String text(byte[] head) {
        return new String(head, requireNonNullElse(Lines.wideCharset(head), UTF_8)).replace("\uFEFF", "");
    }

    private static void requireText(byte[] head) {
        UNREAD.forEach((start, message) -> {
            if (new String(head, ISO_8859_1).startsWith(start)) {
                throw new UnreadableException(message);
            }
        });
        String text = text(head);
        // Some vendors pad their text with zero bytes.
        if (text.chars()
                                .filter(c -> c > 0 && c < ' ' && "\t\n\f\r".indexOf(c) < 0)
                                .count()
                        > 2 + text.length() / 25
                || text.chars().filter(c -> c == 0).count() > 0.7 * text.length()) {
            throw new UnreadableException(
                    "The file is in an unknown binary format. Export it from the device's software as CSV or EDF.");
        }
    }

    /** Of several members, those that show movement are read. When none does, the largest is, which may say why not. */
    private static void readMembers(DeviceFile container, List<DeviceFile> members, Draft draft, int depth)
            throws IOException {
        List<DeviceFile> chosen = new ArrayList<>();
        for (DeviceFile member : members) {
            if (members.size() == 1 || showsMovement(member)) {
                chosen.add(member);
            }
        }
        if (chosen.isEmpty()) {
            chosen.add(
                    members.stream()
                            .max(Comparator.comparingLong(
                                    member -> member.path().toFile().length()))
                            .orElseThrow(
                                    () -> new UnreadableException(
                                            "The file is empty: it holds no table of samples. Check that the export finished, and send it again.")));
        }
        if (chosen.size() < members.size()) {
            draft.warn("Left out, because they hold no samples of movement: "
                    + members.stream()
                            .filter(member -> !chosen.contains(member))
                            .limit(20)
                            .map(member ->
                                    UnreadableException.quote(member.hints().name()))
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        for (DeviceFile member : chosen) {
            try {
                read(member, draft, depth);
            } catch (UnreadableException e) {
                throw member.hints().name().equals(container.hints().name())
                                || member.hints().name().isEmpty()
                        ? e
                        : e.in(member.hints().name());
            }
        }
    }

    private static boolean showsMovement(DeviceFile member) throws IOException {
        byte[] head = member.head(HEAD_BYTES);
        return Cwa.recognises(head)
                || Edf.recognises(head)
                || Gzip.recognises(head)
                || Zip.recognises(head)
                || Matlab.recognises(head)
                || TableReader.showsMovement(member, Vendors.ALL);
    }
}
