package org.motiondex.formats.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnpackBudget;
import org.motiondex.formats.input.UnreadableException;

/** Unpacks a zip into temporary files. Members' names are never used as paths, so none can escape the folder. */
public final class Zip {
    private static final Charset DOS = Charset.forName("IBM437");
    private static final Pattern CLUTTER =
            Pattern.compile("(?s)(.*/)?(\\.(?!rels$)[^/]*|Thumbs\\.db|desktop\\.ini)|__MACOSX/.*");

    private Zip() {}

    public static boolean recognises(byte[] head) {
        return head.length > 4 && head[0] == 'P' && head[1] == 'K' && head[2] <= 7 && head[3] <= 8;
    }

    /** Returns the zip's members or, for an .xlsx workbook, its sheets. */
    public static List<DeviceFile> unpack(DeviceFile file, Draft draft) throws IOException {
        // The standard gives this code page to names that are not marked as UTF-8.
        try (ZipFile zip = new ZipFile(file.path().toFile(), DOS)) {
            if (zip.size() > Limits.MEMBERS) {
                throw UnreadableException.tooLarge("The zip has more than " + Limits.MEMBERS
                        + " members. If it holds many recordings, unpack it and upload the folder with the agent.");
            }
            UnpackBudget declared = new UnpackBudget(file);
            zip.stream().forEach(entry -> declared.use(entry.getSize()));
            refuseOtherUses(zip);
            UnpackBudget budget = new UnpackBudget(file);
            boolean workbook = zip.getEntry("xl/workbook.xml") != null;
            List<DeviceFile> members = new ArrayList<>();

            for (ZipEntry entry : zip.stream()
                    .filter(e ->
                            !e.isDirectory() && !CLUTTER.matcher(e.getName()).matches())
                    .sorted(Comparator.comparing(ZipEntry::getName))
                    .toList()) {
                members.add(file.unpacked(extract(zip, entry, budget, draft), name(entry)));
            }
            return workbook ? Workbook.sheets(file, members, draft) : DeviceFile.together(members);
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw new UnreadableException("The zip is damaged, cut short or encrypted (" + e.getMessage()
                    + "). Copy or pack it again, without a password.");
        }
    }

    private static void refuseOtherUses(ZipFile zip) {
        if (zip.getEntry("motiondex.json") != null && zip.getEntry("recordings.csv") != null) {
            throw new UnreadableException(
                    "The zip is the export of a collection, not one recording. Send it with POST /api/v1/collections/{collection}/import.");
        }
        if (zip.getEntry("recordings.csv") != null) {
            throw new UnreadableException(
                    "The zip is a data set of many recordings. Send it with: motiondex agent upload.");
        }
    }

    /**
     * Decodes a member's name. Many programs write UTF-8 without setting the flag for it, so a name that is valid UTF-8
     * is read as such.
     */
    private static String name(ZipEntry entry) {
        String name = entry.getName().replace('\\', '/');
        String unmarked = DOS.newEncoder().canEncode(name) ? new String(name.getBytes(DOS), UTF_8) : name;
        return unmarked.indexOf('\uFFFD') < 0 ? unmarked : name;
    }

    private static Path extract(ZipFile zip, ZipEntry entry, UnpackBudget budget, Draft draft) throws IOException {
        Path path = draft.scratch().file();
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
                OutputStream out = Files.newOutputStream(path)) {
            budget.copy(in, out);
            if (in.getChecksum().getValue() != entry.getCrc() || Files.size(path) != entry.getSize()) {
                throw new ZipException(
                        "the checksum of " + UnreadableException.quote(entry.getName()) + " does not match");
            }
        } catch (ZipException | EOFException e) {
            // Each record of ActiGraph's log has a checksum of its own, so the sound ones can still be read.
            if (!entry.getName().equals("log.bin")) {
                throw e;
            }
            draft.skip(1, "The zip is damaged in log.bin. Its sound records were read.");
        }
        return path;
    }
}
