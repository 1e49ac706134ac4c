package org.motiondex.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.Hints;
import org.motiondex.formats.reading.Quality;
import org.motiondex.formats.reading.Reading;
import org.motiondex.formats.reading.Start;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;

/** A file read whole, for assertions. */
public record Read(
        Signal signal,
        String format,
        Start start,
        List<String> warnings,
        Quality quality,
        List<Corpus.Trial> labels,
        List<Interval> covered) {
    public static final float G = 9.80665f;
    public static final float DEGREE = (float) Math.toRadians(1);

    /** Parameters are written as in a query string, without escapes. */
    public static Hints hints(String parameters) {
        return Hints.parse(Arrays.stream(parameters.split("&"))
                .filter(p -> !p.isEmpty())
                .map(p -> p.split("=", 2))
                .collect(Collectors.toMap(p -> p[0], p -> p[1])));
    }

    public static Read of(String text) {
        return of(text, "");
    }

    public static Read of(String text, String parameters) {
        return of(text.getBytes(UTF_8), parameters);
    }

    public static Read of(byte[] bytes, String parameters) {
        return of(List.of(Map.entry(bytes, parameters)));
    }

    public static Read of(List<Map.Entry<byte[], String>> contents) {
        try {
            Path folder = Files.createTempDirectory("read");
            List<DeviceFile> files = new ArrayList<>();
            try {
                for (Map.Entry<byte[], String> content : contents) {
                    Hints hints =
                            content.getValue().equals("stored") ? Hints.NONE.asStored() : hints(content.getValue());
                    files.add(new DeviceFile(
                            Files.write(folder.resolve("file" + files.size()), content.getKey()), hints));
                }
                try (Reading r = Reading.of(files, folder)) {
                    return new Read(
                            r.read(r.span().within(new Interval(0, 20_000))),
                            r.format(),
                            r.start(),
                            r.warnings(),
                            r.quality(),
                            r.labels(),
                            r.covered());
                }
            } finally {
                for (DeviceFile file : files) {
                    Files.delete(file.path());
                }
                // This fails if a reading left a temporary file behind.
                Files.delete(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Lines made from their numbers, under a head. */
    public static String table(String head, int rows, IntFunction<String> row) {
        return IntStream.range(0, rows)
                .mapToObj(row)
                .filter(Objects::nonNull)
                .collect(Collectors.joining("\n", head.isEmpty() ? "" : head + "\n", "\n"));
    }

    public static String f(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    public Channel channel(String name) {
        assertThat(signal.names()).contains(name);
        return signal.channel(name);
    }

    public float[] values(String name) {
        return channel(name).values();
    }

    /** Asserts a sensor's rate and its first x, y and z. */
    public Read has(String sensor, double rate, double x, double y, double z) {
        double[] first = Stream.of(".x", ".y", ".z")
                .mapToDouble(axis -> values(sensor + axis)[0])
                .toArray();
        assertThat(first).as(sensor).containsExactly(new double[] {x, y, z}, within(2e-3));
        assertThat(channel(sensor + ".x").rateHz()).isCloseTo(rate, withinPercentage(0.2));
        return this;
    }

    /** Asserts that a sensor starts with 0.5, -0.25 and 1 g, as the sample files do. */
    public Read hasUsual(String sensor, double rate) {
        return has(sensor, rate, 0.5 * G, -0.25 * G, G);
    }

    /** Asserts that one warning has all the words. */
    public Read warns(String... words) {
        assertThat(warnings).anySatisfy(warning -> assertThat(warning).contains(words));
        return this;
    }
}
