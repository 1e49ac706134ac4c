package org.motiondex.formats.container;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.text.Lines;

/**
 * OpenSim's storage files whose cells are vectors or quaternions, with commas between the parts. Each part gets a
 * column.
 */
public final class OpenSim {
    private static final Pattern TYPE = Pattern.compile("(?m)^DataType=(Vec3|Quaternion)\\s");

    private OpenSim() {}

    public static boolean recognises(String head) {
        return head.contains("endheader") && TYPE.matcher(head).find();
    }

    public static List<DeviceFile> unpack(DeviceFile file, Draft draft) throws IOException {
        draft.format("opensim");
        List<String> preamble = new ArrayList<>();
        try (Lines lines = Lines.of(file.path());
                TsvBuilder sheet = new TsvBuilder(draft.scratch())) {
            while (lines.next() && !lines.text().strip().equals("endheader") && preamble.size() < Limits.MEMBERS) {
                preamble.add("# " + lines.text().strip());
            }
            List<String> parts = preamble.contains("# DataType=Vec3")
                    ? List.of(" x", " y", " z")
                    : List.of(" quat w", " quat x", " quat y", " quat z");
            List<String> titles = Stream.concat(
                            Stream.of("time [s]"),
                            Arrays.stream((lines.next() ? lines.text() : "").split("\t"))
                                    .skip(1)
                                    .flatMap(name -> parts.stream().map(name::concat)))
                    .toList();
            while (lines.next()) {
                sheet.add(List.of(lines.text().strip().split("[\t,]")));
            }
            return List.of(
                    file.unpacked(sheet.finish(preamble, titles), file.hints().name()));
        }
    }
}
