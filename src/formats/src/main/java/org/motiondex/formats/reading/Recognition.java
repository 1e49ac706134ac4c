package org.motiondex.formats.reading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.motiondex.formats.annotation.LabelFile;
import org.motiondex.formats.binary.ApdmHdf5;
import org.motiondex.formats.binary.Cwa;
import org.motiondex.formats.binary.Edf;
import org.motiondex.formats.binary.EmbracePlus;
import org.motiondex.formats.binary.GeneActivBin;
import org.motiondex.formats.binary.Gt3x;
import org.motiondex.formats.container.ActivityChanges;
import org.motiondex.formats.container.Gzip;
import org.motiondex.formats.container.Json;
import org.motiondex.formats.container.Matlab;
import org.motiondex.formats.container.Numpy;
import org.motiondex.formats.container.OpenSim;
import org.motiondex.formats.container.Parquet;
import org.motiondex.formats.container.SerialLog;
import org.motiondex.formats.container.Zip;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.Hints;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.table.TableReader;
import org.motiondex.formats.text.Lines;
import org.motiondex.formats.vendor.Bids;
import org.motiondex.formats.vendor.Vendors;

/** Tells a file's format by its content, and hands it to its reader. */
final class Recognition {
    /** The bytes by which a format is recognised. A rule of thumb: enough for dozens of lines of text. */
    private static final int HEAD_BYTES = 8192;

    /** Reads a file into a draft, or returns the simpler files that it holds. */
    @FunctionalInterface
    private interface Reader {
        List<DeviceFile> open(DeviceFile file, Draft draft) throws IOException;
    }

    @FunctionalInterface
    private interface DirectReader {
        void read(DeviceFile file, Draft draft) throws IOException;
    }

    /** A format that is known by its first bytes. */
    private record Format(Predicate<byte[]> recognises, Reader reader) {
        static Format direct(Predicate<byte[]> recognises, DirectReader reader) {
            return new Format(recognises, (file, draft) -> {
                reader.read(file, draft);
                return List.of();
            });
        }
    }

    private static final List<Format> BINARY = List.of(
            Format.direct(Cwa::recognises, Cwa::read),
            Format.direct(Edf::recognises, Edf::read),
            Format.direct(GeneActivBin::recognises, GeneActivBin::read),
            Format.direct(EmbracePlus::recognises, EmbracePlus::read),
            Format.direct(ApdmHdf5::recognises, ApdmHdf5::read),
            new Format(Gzip::recognises, Gzip::unpack),
            new Format(Zip::recognises, Recognition::openZip),
            new Format(Matlab::recognises, Matlab::unpack),
            new Format(Numpy::recognises, (file, draft) -> Numpy.unpack(file, List.of(file), draft)),
            new Format(Parquet::recognises, Parquet::unpack));

    private Recognition() {}

    static void read(DeviceFile file, Draft draft) throws IOException {
        read(file, draft, 0);
    }

    private static void read(DeviceFile file, Draft draft, int depth) throws IOException {
        byte[] head = file.head(HEAD_BYTES);
        Optional<Reader> reader = binary(head).or(() -> textual(head, file.hints()));
        if (reader.isEmpty()) {
            TableReader.read(file, Vendors.ALL, draft);
            return;
        }
        int feeds = draft.feeds().size();
        List<DeviceFile> members = reader.get().open(file, draft);
        if (draft.feeds().size() == feeds) {
            if (depth > Limits.NESTED_ARCHIVES) {
                throw UnreadableException.tooLarge(
                        "The file is packed more than " + Limits.NESTED_ARCHIVES + " times over. Unpack it.");
            }
            readMembers(file, members, draft, depth + 1);
        }
    }

    private static Optional<Reader> binary(byte[] head) {
        return BINARY.stream()
                .filter(format -> format.recognises.test(head))
                .findFirst()
                .map(Format::reader);
    }

    /**
     * Returns the reader for text that must be converted to a table first, or nothing for a plain table. Refuses
     * unknown binary formats and files of labels.
     */
    private static Optional<Reader> textual(byte[] head, Hints hints) {
        String text = new String(head, requireNonNullElse(Lines.wideCharset(head), UTF_8)).replace("\uFEFF", "");
        UnreadFormats.requireText(head, text);
        if (ActivityChanges.recognises(text)) {
            return Optional.of(ActivityChanges::unpack);
        }
        // The head's last line may be cut short.
        String whole = head.length < HEAD_BYTES ? text : text.replaceFirst("\\R[^\\r\\n]{0,200}\\z", "");
        if (!hints.stored() && hints.columns().isEmpty() && LabelFile.recognises(whole)) {
            throw new UnreadableException(
                    "The file holds labels, not samples. Upload their recording, and then send the file with POST /api/v1/recordings/{id}/annotations.");
        }
        if (OpenSim.recognises(text)) {
            return Optional.of(OpenSim::unpack);
        }
        if (Json.recognises(text)) {
            return Optional.of(Json::unpack);
        }
        return SerialLog.recognises(text)
                ? Optional.of((file, draft) -> SerialLog.unpack(file, text, draft))
                : Optional.empty();
    }

    /** Opens a zip. A .gt3x or an .npz is a zip too, whose members must be read together. */
    private static List<DeviceFile> openZip(DeviceFile file, Draft draft) throws IOException {
        List<DeviceFile> members = Zip.unpack(file, draft);
        if (!members.isEmpty() && Gt3x.recognises(members.get(0).neighbours().keySet())) {
            Gt3x.read(file, members.get(0).neighbours(), draft);
            return List.of();
        }
        boolean arrays = !members.isEmpty()
                && members.stream().allMatch(member -> member.hints().name().endsWith(".npy"));
        return arrays
                ? Numpy.unpack(file, members, draft)
                : members.stream().filter(member -> !Bids.isSidecar(member)).toList();
    }

    /**
     * Reads the members that are in a known binary format or are tables of movement. When there is none, reads the
     * largest member, so that a refusal can name the cause.
     */
    private static void readMembers(DeviceFile container, List<DeviceFile> members, Draft draft, int depth)
            throws IOException {
        List<DeviceFile> chosen = new ArrayList<>();
        for (DeviceFile member : members) {
            if (members.size() == 1
                    || binary(member.head(HEAD_BYTES)).isPresent()
                    || TableReader.showsMovement(member, Vendors.ALL)) {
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
                                            "The file is empty: it holds no samples. Check that the export finished, and send it again.")));
        }
        if (chosen.size() < members.size()) {
            draft.warn("Left out, because they hold no samples of movement: "
                    + UnreadableException.list(members.stream()
                            .filter(member -> !chosen.contains(member))
                            .map(member -> member.hints().name())
                            .toList())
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
}
