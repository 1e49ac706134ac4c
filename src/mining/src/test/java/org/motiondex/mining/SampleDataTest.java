package org.motiondex.mining;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Signal;

/** Generates {@code sample-data/}. To write it again, run this test with {@code -Dsample-data.write=true}. */
class SampleDataTest {
    private static final Path FOLDER = Path.of(System.getProperty("motiondex.root"), "sample-data");
    private static final List<String> ROUTINE = List.of(
            "walk",
            "stand-to-sit",
            "sit-to-stand",
            "squat",
            "wave",
            "jump",
            "stand-to-sit",
            "sit-to-stand",
            "squat",
            "walk",
            "squat",
            "stand-to-sit",
            "sit-to-stand");

    private static final List<String> CHORES = List.of(
            ("walk bend fidget squat bend wave fidget bend walk squat fidget bend jump bend squat fidget walk bend "
                            + "stand-to-sit sit-to-stand fidget bend squat bend fidget walk bend squat bend")
                    .split(" "));

    private static Map<String, byte[]> generate() {
        Map<String, byte[]> files = new TreeMap<>();
        StringBuilder list = new StringBuilder("file,subject,label,split\n");
        List<Corpus.Recording> trials = Simulation.corpus(4, 3).recordings();
        for (int i = 0; i < trials.size(); i++) {
            Corpus.Recording trial = trials.get(i);
            String label = trial.trials().get(0).label();
            String name = trial.subject() + "-" + label + "-" + (i % 3 + 1) + ".csv";
            files.put("trials/" + name, Simulation.csv((Signal) trial.source()));
            list.append("trials/" + name + "," + trial.subject() + "," + label + ","
                    + (i / 18 % 2 == 0 ? "train" : "test") + "\n");
        }
        for (int person : new int[] {5, 6}) {
            String name = "continuous/p" + person + "-morning.csv";
            files.put(
                    name,
                    Simulation.csv(
                            new Simulation(person).session(ROUTINE, 2.5, 50).signal()));
            list.append(name + ",p" + person + ",,test\n");
        }
        Simulation.Session afternoon = new Simulation(8).session(CHORES, 2, 25);
        files.put("teaching/p8-afternoon.csv", Simulation.csv(Simulation.turned(afternoon.signal(), 0, 8)));
        files.put(
                "teaching/bends.csv",
                Everyday.places(afternoon, "bend").stream()
                        .map(bend -> String.format(Locale.ROOT, "%.2f,%.2f\n", bend.start(), bend.end()))
                        .collect(Collectors.joining("", "start,end\n", ""))
                        .getBytes(UTF_8));
        list.append("teaching/p8-afternoon.csv,p8,,test\n");
        files.put("queries/sit-to-stand.csv", Simulation.csv(new Simulation(7).trial("sit-to-stand")));
        files.put("recordings.csv", list.toString().getBytes(UTF_8));
        return files;
    }

    @Test
    void theFolderHoldsWhatTheGeneratorMakes() throws IOException {
        Map<String, byte[]> files = generate();
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path path = FOLDER.resolve(file.getKey());
            if (Boolean.getBoolean("sample-data.write")) {
                Files.createDirectories(path.getParent());
                Files.write(path, file.getValue());
            }
            assertThat(path).hasBinaryContent(file.getValue());
        }
        assertThat(files.values().stream().mapToInt(bytes -> bytes.length).sum())
                .isLessThan(3_000_000);
    }
}
