package org.motiondex.formats.binary;

import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.draft.Clock;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.draft.Feed;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.Hints;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Heading;
import org.motiondex.formats.naming.Units;

/**
 * ActiGraph's {@code .gt3x}, after its maker's two descriptions. It is a zip of a {@link Gt3xInfo} and either a {@link
 * Gt3xLog} or, from firmware up to 2.5, the bare samples in {@code activity.bin} and {@code lux.bin}. A sample is three
 * numbers of 16 bits, or else 36 bits in the order y, x, z with the highest bit first. A sleeping device writes no
 * records, which leaves a gap.
 */
public final class Gt3x {
    // The types of record.
    private static final int PACKED_SAMPLES = 0;
    private static final int LIGHT = 5;
    private static final int PARAMETERS = 21;
    private static final int IMU_SCHEMA = 24;
    private static final int IMU_ROWS = 25;
    private static final int SAMPLES = 26;

    /** The key of the parameter that gives the counts in one g. */
    private static final int SCALE_KEY = 55 << 16;

    private final Gt3xInfo info;
    private final Hints hints;
    private final Draft draft;
    private final int rate;
    private final long start;
    private final Feed light;
    private final float[] values = new float[3];
    private double countsPerG;
    private @Nullable Feed acceleration;
    private @Nullable Gt3xImu imu;

    private Gt3x(Gt3xInfo info, Hints hints, Draft draft) {
        this.info = info;
        this.hints = hints;
        this.draft = draft;
        rate = info.rate();
        start = info.start();
        countsPerG = info.countsPerG();
        light = draft.feed(
                Clock.grid(1, origin()).zone(info.zone()),
                Heading.single(info.node(), "light", "lux"),
                hints.withoutRate());
    }

    /** Whether a zip with members of these names is a .gt3x file. */
    public static boolean recognises(Set<String> names) {
        return names.contains("info.txt") && (names.contains("log.bin") || names.contains("activity.bin"));
    }

    public static void read(DeviceFile file, Map<String, Path> members, Draft draft) throws IOException {
        draft.format("actigraph-gt3x");
        Gt3x reader = new Gt3x(
                new Gt3xInfo(new DeviceFile(file.path(), Hints.NONE, members)
                        .neighbour("info\\.txt")
                        .orElse("")),
                file.hints(),
                draft);
        Path log = members.get("log.bin");
        try (InputStream in = Files.newInputStream(requireNonNullElse(log, members.get("activity.bin")))) {
            if (log == null) {
                reader.readBareSamples(in);
            } else {
                reader.readLog(in);
            }
        }
        if (reader.acceleration == null) {
            throw new UnreadableException(
                    "The .gt3x file holds no raw samples: the device was set to keep only counts for each epoch, or the file is damaged. Download it again, or record raw data.");
        }
        if (log == null && members.containsKey("lux.bin")) {
            reader.readBareLight(
                    members.get("lux.bin"), reader.acceleration.stamps().size() / reader.rate);
        }
    }

    private LocalDateTime origin() {
        return LocalDateTime.ofEpochSecond(start, 0, ZoneOffset.UTC);
    }

    private Feed acceleration() {
        if (acceleration == null) {
            acceleration = draft.feed(
                    Clock.grid(rate, origin()).zone(info.zone()),
                    Heading.triad(info.node(), "acc", countsPerG > 0 ? "1/" + (float) countsPerG + "g" : Units.COUNTS),
                    hints);
        }
        return acceleration;
    }

    private void readLog(InputStream in) throws IOException {
        SkippedBlocks damage = new SkippedBlocks();
        long[] latest = {start};
        // A rule of thumb for plausible times: from a day before the last record to 60 days after it.
        Gt3xLog log = new Gt3xLog(in, time -> time > latest[0] - 86_400 && time < latest[0] + 60 * 86_400, damage);
        while (log.next()) {
            ByteBuffer payload = log.payload();
            long second = log.time() - start;
            latest[0] = Math.max(start, log.time());
            switch (log.type()) {
                // A record of one byte marks that the device was plugged in, and holds no sample.
                case PACKED_SAMPLES -> addPacked(payload, second * rate, Math.min(rate, 2 * payload.limit() / 9));
                case SAMPLES -> addSamples(payload, second * rate);
                case LIGHT -> addLight(payload, second);
                case PARAMETERS -> readScale(payload);
                case IMU_SCHEMA -> imu = imu != null ? imu : new Gt3xImu(payload, info.node(), this::imuFeed);
                case IMU_ROWS -> Optional.ofNullable(imu).ifPresent(own -> own.add(payload, second));
                default -> {}
            }
        }
        damage.report("stretches of records", "byte", draft);
    }

    private Feed imuFeed(List<Heading> headings) {
        return draft.feed(Clock.grid(Gt3xImu.RATE_HZ, origin()).zone(info.zone()), headings, hints.withoutRate());
    }

    private void readScale(ByteBuffer parameters) {
        for (int at = 0;
                at + 8 <= parameters.limit() && info.field("Acceleration Scale").isEmpty();
                at += 8) {
            double scale = Gt3xImu.real(parameters.getInt(at + 4));
            countsPerG = parameters.getInt(at) == SCALE_KEY && scale >= 1 && scale <= 1 << 16 ? scale : countsPerG;
        }
    }

    /** Adds a light sample. One from before the start time is dropped, since it would move the recording's start. */
    private void addLight(ByteBuffer payload, long second) {
        if (payload.limit() == 2 && second >= 0) {
            light.add((double) second, new float[] {payload.getShort(0) & 0xffff});
        }
    }

    private void addSamples(ByteBuffer payload, long first) {
        for (int i = 0; i < Math.min(rate, payload.limit() / 6); i++) {
            for (int axis = 0; axis < 3; axis++) {
                values[axis] = payload.getShort(6 * i + 2 * axis);
            }
            acceleration().add((double) (first + i), values);
        }
    }

    private void addPacked(ByteBuffer bytes, long first, int count) {
        for (int i = 0; i < count; i++) {
            values[0] = twelveBits(bytes, 3 * i + 1);
            values[1] = twelveBits(bytes, 3 * i);
            values[2] = twelveBits(bytes, 3 * i + 2);
            acceleration().add((double) (first + i), values);
        }
    }

    private static int twelveBits(ByteBuffer bytes, int number) {
        int pair = (bytes.get(3 * number / 2) << 24) | ((bytes.get(3 * number / 2 + 1) & 0xff) << 16);
        return (pair << (4 * (number % 2))) >> 20;
    }

    /** Reads activity.bin. The firmware that writes it repeats the last sample while the device sleeps. */
    private void readBareSamples(InputStream in) throws IOException {
        byte[] bytes = new byte[9 << 12];
        long first = 0;
        for (int read = in.readNBytes(bytes, 0, bytes.length);
                2 * read >= 9;
                read = in.readNBytes(bytes, 0, bytes.length)) {
            addPacked(ByteBuffer.wrap(bytes), first, 2 * read / 9);
            acceleration().sleeps(true);
            first += 2 * read / 9;
        }
    }

    /**
     * Reads lux.bin, which has one count a second. Counts under 20 are darkness. The factor and the ceiling in lux
     * depend on the model, since an ActiSleep's case lets less light through.
     */
    private void readBareLight(Path file, long seconds) throws IOException {
        boolean actiSleep = info.field("Serial Number").startsWith("MRA");
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            for (long second = 0, count = Math.min(seconds, Files.size(file) / 2); second < count; second++) {
                int raw = Short.reverseBytes(in.readShort()) & 0xffff;
                light.add((double) second, new float[] {
                    raw < 20 || raw == 0xffff
                            ? 0
                            : actiSleep ? Math.min(6000, 3.25f * raw) : Math.min(2500, 1.25f * raw)
                });
            }
        }
    }
}
