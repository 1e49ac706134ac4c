package org.motiondex.formats.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;

/** Unpacks a zip. A member's name is only ever text: nothing is written under it. */
public final class Zip {
    private static final int NEIGHBOUR_BYTES = 2048;
    private static final Pattern CLUTTER =
            Pattern.compile("(?s)(.*/)?(\\.[^/]*|Thumbs\\.db|desktop\\.ini)|__MACOSX/.*");

    private Zip() {}

    public static boolean recognises(byte[] head) {
        return head.length > 4 && head[0] == 'P' && head[1] == 'K' && head[2] <= 7 && head[3] <= 8;
    }

    /** Its members, or the sheets of a workbook. */
    public static List<DeviceFile> unpack(DeviceFile file, Draft draft) throws IOException {
        // Names that are not marked as UTF-8 are read in a code page in which every byte is valid.
        try (ZipFile zip = new ZipFile(file.path().toFile(), ISO_8859_1)) {
            if (zip.size() > Limits.MEMBERS) {
                throw UnreadableException.tooLarge("The zip has more than " + Limits.MEMBERS
                        + " members. If it holds many recordings, unpack it and upload the folder with the agent.");
            }
            Allowance declared = new Allowance(file);
            zip.stream().forEach(entry -> declared.use(entry.getSize()));
            refuseOtherUses(zip);
            Allowance allowance = new Allowance(file);
            boolean workbook = zip.getEntry("xl/workbook.xml") != null;
            List<DeviceFile> members = new ArrayList<>();
            Map<String, String> neighbours = new TreeMap<>();
            for (ZipEntry entry : zip.stream()
                    .filter(e ->
                            !e.isDirectory() && !CLUTTER.matcher(e.getName()).matches())
                    .sorted(Comparator.comparing(ZipEntry::getName))
                    .toList()) {
                DeviceFile member = file.unpacked(
                        extract(zip, entry, allowance, draft), entry.getName().replace('\\', '/'));
                neighbours.put(member.hints().name(), new String(member.head(NEIGHBOUR_BYTES), UTF_8));
                members.add(new DeviceFile(member.path(), member.hints(), neighbours));
            }
            return workbook ? Workbook.sheets(file, zip, draft) : members;
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw new UnreadableException("The zip is damaged, cut short or encrypted (" + e.getMessage()
                    + "). Copy or pack it again, without a password.");
        }
    }

    private static void refuseOtherUses(ZipFile zip) {
        if (zip.getEntry("recordings.csv") != null) {
            throw new UnreadableException(
                    "The zip is a data set of many recordings. Send it with: motiondex agent upload.");
        }
        if (zip.getEntry("info.txt") != null
                && (zip.getEntry("log.bin") != null || zip.getEntry("activity.bin") != null)) {
            throw new UnreadableException(
                    "The file is in ActiGraph's binary format .gt3x, which is not read. Export it from ActiLife as raw CSV.");
        }
    }

    private static Path extract(ZipFile zip, ZipEntry entry, Allowance allowance, Draft draft) throws IOException {
        Path path = draft.scratch().file();
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
                OutputStream out = Files.newOutputStream(path)) {
            allowance.copy(in, out);
            if (in.getChecksum().getValue() != entry.getCrc() || Files.size(path) != entry.getSize()) {
                throw new ZipException(
                        "the checksum of " + UnreadableException.quote(entry.getName()) + " does not match");
            }
        }
        return path;
    }
}
