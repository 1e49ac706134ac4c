package org.motiondex.formats.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.draft.Clock;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.draft.Feed;
import org.motiondex.formats.draft.SpillBuffer;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.LibraryGuard;
import org.motiondex.formats.input.UnpackBudget;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Heading;

/**
 * APDM's HDF5 files. Each monitor is a group with its times and a data set for each sensor. The groups lie under {@code
 * Sensors}, with their labels in {@code Configuration}. Before format 5 they lie at the top, with their sensors under
 * {@code Calibrated} and their labels in the file's attributes.
 */
public final class ApdmHdf5 {
    private record Sensor(String set, String name, String unit, int width) {}

    private static final List<Sensor> SENSORS = List.of(
            new Sensor("Accelerometers?", "acc", "m/s^2", 3),
            new Sensor("Gyroscopes?", "gyro", "rad/s", 3),
            new Sensor("Magnetometers?", "mag", "uT", 3),
            new Sensor("Temperature", "temperature", "°C", 1),
            new Sensor("Barometer", "barometer", "", 1));

    private final DeviceFile file;
    private final Draft draft;
    private final UnpackBudget budget;
    private final Set<String> unread = new TreeSet<>();

    private ApdmHdf5(DeviceFile file, Draft draft) throws IOException {
        this.file = file;
        this.draft = draft;
        budget = new UnpackBudget(file);
    }

    public static boolean recognises(byte[] head) {
        return new String(head, 0, Math.min(head.length, 4), ISO_8859_1).equals("\u0089HDF");
    }

    public static void read(DeviceFile file, Draft draft) throws IOException {
        draft.format("apdm-h5");
        LibraryGuard.read("HDF5", () -> {
            try (HdfFile hdf = new HdfFile(file.path())) {
                new ApdmHdf5(file, draft).read(hdf);
            }
        });
    }

    private void read(HdfFile hdf) {
        int before = draft.feeds().size();
        Group monitors = hdf.getChild("Sensors") instanceof Group group ? group : hdf;
        List<String> ids = texts(hdf.getAttribute("CaseIdList"));
        List<String> labels = texts(hdf.getAttribute("MonitorLabelList"));
        hdf.getChildren().keySet().stream()
                .filter(name -> hdf.getChild("Sensors") != null && !name.equals("Sensors"))
                .forEach(unread::add);
        for (Node node : new TreeMap<>(monitors.getChildren()).values()) {
            if (node instanceof Group monitor) {
                int listed = ids.indexOf(monitor.getName());
                Node configuration = monitor.getChild("Configuration");
                String label = Stream.concat(
                                configuration == null
                                        ? Stream.empty()
                                        : texts(configuration.getAttribute("Label 0")).stream(),
                                Stream.of(
                                        listed >= 0 && listed < labels.size() ? labels.get(listed) : "",
                                        monitor.getName()))
                        .filter(text -> !Heading.slug(text).isEmpty())
                        .findFirst()
                        .orElse("");
                readMonitor(monitor, label, configuration != null || listed >= 0);
            }
        }
        if (draft.feeds().size() == before) {
            throw new UnreadableException(
                    "The HDF5 file is not in APDM's layout: no group has an Accelerometer and a Time. Save its samples as Parquet, .npz or CSV.");
        }
        if (!unread.isEmpty()) {
            draft.warn("Parts of the HDF5 file that were not read: " + UnreadableException.list(unread) + ".");
        }
    }

    private static List<String> texts(@Nullable Attribute attribute) {
        Object data = attribute == null ? null : attribute.getData();
        return data instanceof String text ? List.of(text) : data instanceof String[] all ? List.of(all) : List.of();
    }

    /**
     * Reads one monitor. APDM's units are assumed only when the file has APDM's own metadata, since one that merely
     * copies the layout may have other units.
     */
    private void readMonitor(Group monitor, String label, boolean genuine) {
        Group sets = monitor.getChild("Calibrated") instanceof Group calibrated ? calibrated : monitor;
        Optional<Dataset> time = find(monitor, "(Unix )?Time", 1);
        if (time.isEmpty()) {
            unread.add(monitor.getName());
            return;
        }
        SpillBuffer stamps =
                Hdf5Rows.read(time.get(), draft.scratch()::doubles, budget).get(0);
        Set<String> left = new TreeSet<>(sets.getChildren().keySet());
        left.removeAll(List.of(time.get().getName(), "Configuration"));
        for (Sensor sensor : SENSORS) {
            Optional<Dataset> set =
                    find(sets, sensor.set, sensor.width).filter(found -> found.getDimensions()[0] == stamps.size());
            if (set.isPresent()) {
                left.remove(set.get().getName());
                String unit = texts(set.get().getAttribute("Units")).stream()
                        .findFirst()
                        .orElse(genuine ? sensor.unit : "");
                Feed feed = draft.feed(
                        new Clock(Clock.Kind.ELAPSED),
                        sensor.width == 3
                                ? Heading.triad(label, sensor.name, unit)
                                : Heading.single(label, sensor.name, unit),
                        file.hints());
                feed.nodeIsGuess(true);
                copy(stamps, Hdf5Rows.read(set.get(), draft.scratch()::floats, budget), feed);
            }
        }
        unread.addAll(left);
    }

    private static Optional<Dataset> find(Group group, String name, int width) {
        return group.getChildren().values().stream()
                .flatMap(node ->
                        node instanceof Dataset set && set.getName().matches(name) ? Stream.of(set) : Stream.empty())
                .filter(set -> set.getDimensions().length == 2
                        ? set.getDimensions()[1] == width
                        : set.getDimensions().length == 1 && width == 1)
                .findFirst();
    }

    private void copy(SpillBuffer stamps, List<SpillBuffer> columns, Feed feed) {
        float[] values = new float[columns.size()];
        long unstamped = 0;
        for (long row = 0; row < stamps.size(); row++) {
            for (int c = 0; c < values.length; c++) {
                values[c] = (float) columns.get(c).get(row);
            }
            if (Math.abs(stamps.get(row)) < 1e30) {
                feed.add(stamps.get(row), values);
            } else {
                unstamped++;
            }
        }
        if (unstamped > 0) {
            draft.skip(unstamped, "Skipped " + unstamped + " rows that have no valid time.");
        }
    }
}
