package org.motiondex.formats.annotation;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.motiondex.formats.Read;
import org.motiondex.formats.Samples;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;

class LabelFileTest {
    private static final ZoneId OSLO = ZoneId.of("Europe/Oslo");
    private static final AnnotatedRecording MORNING = recording("2024-05-17T09:30:00+02:00", 600);
    private static final List<Corpus.Trial> USUAL = List.of(label(1.5, 4, "walk"), label(62, 70.25, "sit"));

    private static AnnotatedRecording recording(String start, double seconds) {
        return new AnnotatedRecording(
                "id", "morning.cwa", seconds, 100, start, start == null || !start.contains("+") ? null : OSLO);
    }

    private static Corpus.Trial label(double start, double end, String label) {
        return new Corpus.Trial(new Interval(start, end), label);
    }

    private static LabelFile read(String text, AnnotatedRecording recording, String... parameters) {
        return LabelFile.read(
                text.getBytes(UTF_8),
                recording,
                ImportOptions.parse(Arrays.stream(parameters)
                        .collect(Collectors.toMap(p -> p.split("=")[0], p -> p.split("=")[1]))));
    }

    private static String eaf(String slots, String tiers) {
        return "<?xml version='1.0'?><ANNOTATION_DOCUMENT><HEADER TIME_UNITS='milliseconds'/><TIME_ORDER>"
                + slots.replaceAll("(\\w+)=(\\d+)", "<TIME_SLOT TIME_SLOT_ID='$1' TIME_VALUE='$2'/>")
                        .replaceAll("(\\w+)=\\?", "<TIME_SLOT TIME_SLOT_ID='$1'/>")
                + "</TIME_ORDER>"
                + tiers.replaceAll(
                                "\\[(\\w+) (\\w+) (\\w+) (\\w*)]",
                                "<ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID='$1' TIME_SLOT_REF1='$2' TIME_SLOT_REF2='$3'><ANNOTATION_VALUE>$4</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION>")
                        .replaceAll(
                                "\\((\\w+) of (\\w+) after (\\w*) (\\w*)\\)",
                                "<ANNOTATION><REF_ANNOTATION ANNOTATION_ID='$1' ANNOTATION_REF='$2' PREVIOUS_ANNOTATION='$3'><ANNOTATION_VALUE>$4</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION>")
                        .replaceAll("(\\w+)\\{(.*?)}", "<TIER TIER_ID='$1'>$2</TIER>")
                + "</ANNOTATION_DOCUMENT>";
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "start,end,label\n1.5,4,walk\n62,70.25,sit\n",
                "Diary\r\n\r\nActivity;Begin (s);Duration (s)\r\nwalk;1,5;2,5\r\n;;\r\nsit;62;8,25\r\n",
                "start_ms,duration,what\n1500,2500,walk\n62000,8250,sit",
                "start_sample,end_sample,gesture,note\n150,400,walk,\"two\nlines\"\n6200,7025,sit,",
                "start_ms,end_ms,label\n1500,4000,walk\n62000,70250,sit",
                "start,end,label\n2024-05-17 09:30:01.5,2024-05-17 09:30:04,walk\n2024-05-17 09:31:02,2024-05-17 09:31:10.25,sit",
                "start,end,label\n2024-05-17T07:30:01.5Z,2024-05-17T07:30:04Z,walk\n2024-05-17T08:31:02+01:00,2024-05-17T07:31:10.25Z,sit",
                "date,from,to,activity\n17.05.2024,09:30:01.5,09:30:04,walk\n17.05.2024,09:31:02,09:31:10.25,sit",
                "start time,end time,label\n09:30:01.5,9:30:04 AM,walk\n09:31:02,09:31:10.25,sit",
                "start,end,label\n00:00:01.500,0:04,walk\n1:02,00:01:10.25,sit",
                "start,end,label\n1715931001500,1715931004000,walk\n1715931062000,1715931070250,sit",
                "file,start,end,label\nday/morning.cwa,1.5,4,walk\nnoon.cwa,3,4,run\nday/morning.cwa,62,70.25,sit",
                "1.500000\t4.000000\twalk\n\\\t-1.000000\t6334.5\n62.000000\t70.250000\tsit\n",
                "onset\tduration\tvalue\ttrial_type\n1.5\t2.5\t7\twalk\n62\t8.25\tn/a\tsit\n",
                """
        [{"id": 1, "data": {"csv": "/data/upload/3/0a1b2c3d-noon.csv"}, "annotations": [{"result": []}]},
         {"id": 2, "data": {"csv": "/data/upload/3/9f8e7d6c-morning.csv"},
          "predictions": [{"result": [{"value": {"start": 1, "end": 2, "timeserieslabels": ["run"]}}]}],
          "annotations": [{"result": [{"value": {"start": 1.5, "end": 4, "instant": false, "timeserieslabels": ["walk"]}},
            {"value": {"start": "2024-05-17 09:31:02", "end": 1715931070250, "timeserieslabels": ["sit"]}}]},
            {"was_cancelled": true, "result": []}]}]""",
                """
        [{"id": 4, "csv": "x.csv", "annotation_id": 9, "label": [{"start": 1.5, "end": 4, "timeserieslabels": ["walk"]},
          {"start": 62, "end": 70.25, "timeserieslabels": ["sit"]}]}]"""
            })
    void everySpellingGivesTheSameLabelsAndIsNoRecording(String text) {
        assertThat(read(text, MORNING).labels()).isEqualTo(USUAL);
        assertThat(LabelFile.read(text.getBytes(UTF_16), MORNING, ImportOptions.parse(Map.of()))
                        .labels())
                .isEqualTo(USUAL);
        assertThatThrownBy(() -> Read.of(text)).hasMessageContaining("/annotations");
    }

    @Test
    void aRecordingWithALineOfSuchTitlesOrThatWasStoredBeforeIsStillRead() {
        Read.of(Read.table(
                        "Name,Start time,Duration\nRun,09:30:00,0:10\ntime [ms],ax [g],ay [g],az [g]",
                        30,
                        i -> 20 * i + ",0.5,-0.25,1"))
                .hasUsual("body.acc", 50);
        assertThat(Read.of(Read.table("start_time,end,label", 30, i -> i / 10.0 + "," + i + ",walk"), "stored")
                        .signal()
                        .names())
                .contains("body.end");
    }

    @Test
    void anOffsetAndAUnitApply() {
        assertThat(read("start,end,label\n350,600,walk", MORNING, "times=samples", "offset=-2")
                        .labels())
                .containsExactly(USUAL.get(0));
        assertThat(read("onset\tduration\ttrial_type\n-1\t2.5\twalk", MORNING, "offset=2.5")
                        .labels())
                .containsExactly(USUAL.get(0));
        assertThatThrownBy(() -> read("start,end,label\n1500,4000,walk", MORNING))
                .hasMessageContainingAll("outside the recording", "1500.0 s", "times");
    }

    @Test
    void clockTimesFollowSummerTimeAndMidnight() {
        assertThat(read(
                                "start,end,label\n2024-03-31 01:59:00,2024-03-31 03:01:00,turn",
                                recording("2024-03-31T01:50:00+01:00", 3600))
                        .labels())
                .containsExactly(label(540, 660, "turn"));
        assertThat(read("start,end,label\n23:59:00,00:01:00,turn", recording("2024-05-17T23:58:00", 600), "times=clock")
                        .labels())
                .containsExactly(label(60, 180, "turn"));
    }

    @Test
    void aRowMayEndOnTheNextDayAndAnAssumedReadingIsSaid() {
        AnnotatedRecording night = recording("2024-05-17T23:00:00Z", 40_000);
        LabelFile sleep = read("date,start,end,label\n2024-05-17,23:10,06:40,sleep", night);
        assertThat(sleep.labels()).containsExactly(label(600, 27_600, "sleep"));
        assertThat(sleep.warnings()).singleElement().asString().contains("taken as UTC", "zone");
        assertThat(read("start,end,label\n09:30,09:45,walk", recording(null, 3600))
                        .warnings())
                .singleElement()
                .asString()
                .contains("minutes and seconds");
        assertThatThrownBy(() -> read("start,end,label\n9:30 AM,9:45 AM,walk", recording(null, 3600)))
                .hasMessageContaining("no start time");
        assertThatThrownBy(() -> read("start,end,label\n1,2,walk\n#REF!,4,sit", MORNING))
                .hasMessageContaining("line 3");
    }

    @Test
    void timesThatCannotBePlacedAreRefusedWithTheCure() {
        assertThatThrownBy(() -> read("start,end,label\n09:30:01,09:30:04,walk", recording(null, 600)))
                .hasMessageContaining("no start time");
        assertThatThrownBy(
                        () -> read("start,end,label\n01:10:00,01:20:00,walk", recording("2024-05-17T01:00:00", 7200)))
                .hasMessageContaining("times=clock");
        assertThatThrownBy(() -> read("start,end,label\n05/06/2024 09:30:01,05/06/2024 09:30:04,walk", MORNING))
                .hasMessageContaining("dateOrder");
        assertThatThrownBy(() -> read("start,end,label\n1,2,walk\nsoon,4,sit", MORNING))
                .hasMessageContainingAll("line 3", "\"soon\"");
        assertThatThrownBy(() -> read("start,end,label\n1,5,4,0,walk", MORNING)).hasMessageContaining("more cells");
        assertThatThrownBy(() -> read("start,end,label\n5,4,walk", MORNING))
                .hasMessageContaining("ends before it starts");
        assertThatThrownBy(() -> read(Samples.TABLE, MORNING)).hasMessageContaining("no labels in a known form");
    }

    @Test
    void whatIsCutOrLeftOutIsSaid() {
        LabelFile file = read("2\t2\tclap\n3\t4\t\n590\t610\twalk\n700\t701\tsit\n", MORNING);
        assertThat(file.labels()).containsExactly(label(590, 600, "walk"));
        assertThat(String.join(" ", file.warnings()))
                .contains("points", "no text", "Cut at", "outside the recording: 1 of 4 labels, the first at line 4");
    }

    @Test
    void elansTiersSubdivisionsAndUnalignedSlotsAreRead() {
        String text = eaf(
                "t1=1000 t2=? t3=4000 t4=5000 t5=6000",
                "legs{[a1 t1 t3 walk]} steps{[a2 t1 t2 left][a3 t2 t3 right]} phase{(a5 of a1 after a4 late)(a4 of a1 after  early)}"
                        + " note{(a6 of a1 after  )} freeze{[a7 t4 t5 ]}");
        LabelFile all = read(text, MORNING);
        assertThat(all.labels())
                .containsExactly(
                        label(1, 4, "walk"),
                        label(1, 2.5, "left"),
                        label(2.5, 4, "right"),
                        label(2.5, 4, "late"),
                        label(1, 2.5, "early"),
                        label(5, 6, "freeze"));
        assertThat(all.warnings()).singleElement().asString().contains("\"legs\", \"steps\"");
        assertThat(read(text, MORNING, "tiers=legs", "tierPrefix=true", "offset=1")
                        .labels())
                .containsExactly(label(2, 5, "legs: walk"));
        assertThatThrownBy(() -> read(text, MORNING, "tiers=arms")).hasMessageContaining("\"freeze\"");
        assertThatThrownBy(() -> Read.of(text)).hasMessageContaining("/annotations");
    }

    @Test
    void xmlIsReadWithoutOutsideEntities(@TempDir Path folder) throws IOException {
        Path secret = Files.writeString(folder.resolve("secret.txt"), "private", UTF_8);
        String text = eaf("t1=0 t2=1000", "legs{[a1 t1 t2 X]}")
                .replace(">X<", ">&x;<")
                .replace("?><", "?><!DOCTYPE d [<!ENTITY x SYSTEM '" + secret.toUri() + "'>]><");
        assertThatThrownBy(() -> read(text, MORNING))
                .hasMessageContaining("DOCTYPE")
                .hasMessageNotContaining("private");
    }

    @Test
    void writtenFilesAreReadBackWithoutLoss() throws IOException {
        Random random = new Random(1);
        List<Corpus.Trial> labels = random.ints(60, 0, 500_000_000)
                .sorted()
                .mapToObj(start -> label(
                        start / 1e6,
                        (start + 20 + random.nextInt(1 << random.nextInt(26))) / 1e6,
                        List.of("gå", "<a> & \"b\"", "..").get(start % 3)))
                .toList();
        ByteArrayOutputStream elan = new ByteArrayOutputStream();
        ElanWriter.write(labels, Instant.EPOCH, elan);
        ByteArrayOutputStream studio = new ByteArrayOutputStream();
        LabelStudio.write(labels, MORNING, studio);
        for (ByteArrayOutputStream file : List.of(elan, studio)) {
            LabelFile read = read(file.toString(UTF_8), MORNING);
            assertThat(read.labels()).containsExactlyInAnyOrderElementsOf(labels);
            assertThat(read.warnings()).isEmpty();
        }
        for (String tier : List.of("labels 1", "labels 2")) {
            List<Corpus.Trial> own =
                    read(elan.toString(UTF_8), MORNING, "tiers=" + tier).labels();
            assertThat(IntStream.range(1, own.size()))
                    .isNotEmpty()
                    .allMatch(l -> own.get(l).interval().overlap(own.get(l - 1).interval()) < 1e-3);
        }
    }

    @Test
    void aDamagedFileIsReadOrRefused() throws IOException {
        ByteArrayOutputStream elan = new ByteArrayOutputStream();
        ElanWriter.write(USUAL, Instant.EPOCH, elan);
        ByteArrayOutputStream studio = new ByteArrayOutputStream();
        LabelStudio.write(USUAL, MORNING, studio);
        Random random = new Random(2);
        int refused = 0;
        for (String text : List.of(
                elan.toString(UTF_8),
                studio.toString(UTF_8),
                "start,end,label\n2024-05-17 09:30:01,09:30:04,walk\n1,2,x")) {
            for (int round = 0; round < 400; round++) {
                StringBuilder damaged = new StringBuilder(text);
                int at = random.nextInt(text.length());
                damaged.replace(
                        at,
                        at + random.nextInt(round % 2 == 0 ? 3 : 40),
                        List.of("", "9", "\"", "{}", ":", "1e99").get(round % 6));
                try {
                    assertThat(read(damaged.toString(), MORNING).labels())
                            .allMatch(label -> label.interval().length() > 0
                                    && label.interval().end() <= 600);
                } catch (UnreadableException | LabelFile.UnknownFormatException e) {
                    refused++;
                }
            }
        }
        assertThat(refused).isBetween(100, 1100);
    }
}
