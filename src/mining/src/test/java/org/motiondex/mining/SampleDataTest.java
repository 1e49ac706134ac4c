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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Channel;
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
        addStudy(files, 10, 4, 5, 7);
        addStudy(files, 11, 5, 4, 2);
        files.put("recordings.csv", list.toString().getBytes(UTF_8));
        return files;
    }

    /** The tutorial's study: a file for each of a person's days, and labels for the first. */
    private static void addStudy(Map<String, byte[]> files, int person, int... sitToStands) {
        Simulation simulation = new Simulation(person);
        for (int day = 1; day <= sitToStands.length; day++) {
            List<String> movements = IntStream.range(0, sitToStands[day - 1])
                    .boxed()
                    .flatMap(i -> Stream.of(i % 2 == 0 ? "walk" : "squat", "stand-to-sit", "sit-to-stand"))
                    .toList();
            Simulation.Session session = simulation.session(movements, 3, 30);
            String path = "study/p" + person + "/day" + day;
            files.put(path + ".csv", actiLifeCsv(session.signal().axes("thigh.acc"), day));
            if (day == 1) {
                files.put(
                        path + ".labels.csv",
                        session.trials().stream()
                                .map(trial -> String.format(
                                        Locale.ROOT,
                                        "%.2f,%.2f,%s\n",
                                        trial.interval().start(),
                                        trial.interval().end(),
                                        trial.label()))
                                .collect(Collectors.joining("", "start,end,label\n", ""))
                                .getBytes(UTF_8));
            }
        }
    }

    private static byte[] actiLifeCsv(List<Channel> axes, int day) {
        StringBuilder text = new StringBuilder(String.join(
                "\n",
                "------------ Data File Created By ActiGraph GT3X+ ActiLife v6.13.4 Firmware v1.9.2 date format M/d/yyyy at 30 Hz  Filter Normal -----------",
                "Serial Number: SIMULATED",
                "Start Time 09:00:00",
                "Start Date 5/" + day + "/2024",
                "Epoch Period (hh:mm:ss) 00:00:00",
                "Download Time 18:00:00",
                "Download Date 5/" + day + "/2024",
                "Current Memory Address: 0",
                "Current Battery Voltage: 4.10     Mode = 12",
                "-".repeat(50),
                "Accelerometer X,Accelerometer Y,Accelerometer Z\n"));
        for (int i = 0; i < axes.get(0).values().length; i++) {
            for (int axis = 0; axis < 3; axis++) {
                text.append(String.format(
                        Locale.ROOT,
                        axis < 2 ? "%.3f," : "%.3f\n",
                        axes.get(axis).values()[i] / 9.80665));
            }
        }
        return text.toString().getBytes(UTF_8);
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
