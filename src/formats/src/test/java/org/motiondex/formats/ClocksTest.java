package org.motiondex.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.motiondex.formats.Read.G;
import static org.motiondex.formats.Read.f;
import static org.motiondex.formats.Read.table;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.motiondex.formats.input.UnreadableException;

/** Clocks that a plain reading would get wrong. */
class ClocksTest {
    private static Read read(int rows, IntFunction<Object> stamp, String parameters) {
        return Read.of(
                table(
                        "time,ax [g],ay [g],az [g]",
                        rows,
                        i -> stamp.apply(i) + f(",0.5,-0.25,%.3f", 1 + i % 7 / 1000.0)),
                parameters);
    }

    private static void lasts(Read read, double rate, double seconds) {
        assertThat(read.hasUsual("body.acc", rate).covered())
                .singleElement()
                .satisfies(all -> assertThat(all.length()).isCloseTo(seconds, within(0.02)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"HHmmss.SSS", "HHmmssSSS"})
    void aTimeOfDayAsOneNumberHasNoGapAtTheMinute(String form) {
        lasts(
                read(
                                200,
                                i -> DateTimeFormatter.ofPattern(form, Locale.ROOT)
                                        .format(LocalDateTime.of(2024, 5, 17, 9, 59, 58)
                                                .plusNanos(20_000_000L * i)),
                                "")
                        .warns("hhmmss"),
                50,
                4);
    }

    @Test
    void dotNetTicksGiveTheRateAndTheStart() {
        Read read = read(200, i -> (DeviceSamples.START + 62_135_596_800L) * 10_000_000 + 200_000L * i, "")
                .warns(".NET");
        lasts(read, 50, 4);
        assertThat(read.start().iso()).startsWith("2024-05-17T09:30:00");
    }

    @Test
    void slowUnixTimeIsNotTakenForAnUptime() {
        assertThatThrownBy(() -> read(30, i -> DeviceSamples.START + 5 * i, ""))
                .hasMessageContainingAll("0.200 Hz", "units=time:s or units=time:ms");
        read(30, i -> DeviceSamples.START + 5 * i, "units=time:s").hasUsual("body.acc", 0.2);
        assertThat(Read.of(table("time,temperature", 30, i -> DeviceSamples.START + 5 * i + ",20"))
                        .channel("body.temperature")
                        .rateHz())
                .isEqualTo(0.2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"+0100 [Europe/London]", "+01:00 BST", " +0100 (British Summer Time)"})
    void aZonesNameMayFollowItsOffset(String zone) {
        assertThat(read(40, i -> f("2024-05-17 09:30:00.%03d", 20 * i) + zone, "")
                        .start()
                        .iso())
                .isEqualTo("2024-05-17T09:30:00+01:00");
    }

    @Test
    void rowsThatAreStampedZeroKeepTheirPlaces() {
        lasts(
                read(200, i -> i < 3 || i / 10 == 8 ? 0 : 900_000 + 20 * i, "units=time:ms")
                        .warns("13 rows had a stray"),
                50,
                4);
    }

    @Test
    void aClockMayStartAgainEachDay() {
        lasts(
                Read.of(table(
                        "// MT\nSampleTimeFine,Acc_X,Acc_Y,Acc_Z",
                        400,
                        i -> (863_980_000 + 100 * i) % 864_000_000 + f(",%f,%f,%f", 0.5 * G, -0.25 * G, G))),
                100,
                4);
        lasts(read(200, i -> f("%.2f", (8_639_800 + 2 * i) % 8_640_000 / 100.0), "units=time:s"), 50, 4);
    }

    @Test
    void aPreambleGivesTheRateAndTheStartInShortForms() {
        assertThat(Read.of(table("SF=50\nSTART=20240517T093000.250\nx,y,z", 30, i -> "0.5,-0.25,1"))
                        .hasUsual("body.acc", 50)
                        .start()
                        .iso())
                .isEqualTo("2024-05-17T09:30:00.25");
        Read.of(table("Sampling rate: 20 ms\nx,y,z", 30, i -> "0.5,-0.25,1")).hasUsual("body.acc", 50);
        assertThatThrownBy(() -> Read.of(table("acceleration (mg) - sampleRate = 5 seconds,imputed", 30, i -> "0.2,0")))
                .hasMessageContaining("each epoch of 5 s");
    }

    @Test
    void whatAnEarlierReleaseStoredIsReadThoughItIsNowRefused() {
        String epochs = table("acceleration (mg) - sampleRate = 5 seconds,imputed", 30, i -> "0.2,0");
        String uptime = table("time,ax,ay,az", 30, i -> (1_700_000_000 + 20 * i) + ",0.5,-0.25,1");
        for (String file : List.of(epochs, uptime)) {
            assertThatThrownBy(() -> Read.of(file)).isInstanceOf(UnreadableException.class);
            assertThat(Read.of(file, "stored").signal().channels().get(0).values())
                    .hasSize(30);
        }
    }

    @Test
    void aFewWholeSecondsGiveAWarning() {
        read(80, i -> DeviceSamples.START + (i + 20) / 50, "").warns("whole seconds", "rate parameter");
    }

    private static byte[] workbook(String format, IntFunction<String> timeCell) {
        String rows = IntStream.range(0, 200)
                .mapToObj(i -> f(
                        "<row r='%d'><c r='A%1$d' s='1'%s</c><c r='B%1$d'><v>0.5</v></c><c r='C%1$d'><v>-0.25</v></c><c r='D%1$d'><v>1</v></c></row>",
                        i + 1, timeCell.apply(i)))
                .collect(Collectors.joining());
        String relation =
                "<Relationships><Relationship Id='r1' Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet' Target='worksheets/sheet1.xml'/></Relationships>";
        String type =
                "<Override PartName='/xl/%s.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml'/>";
        return Samples.zip(Stream.of(
                        "[Content_Types].xml",
                                "<Types>" + f(type, "workbook", "sheet.main") + f(type, "styles", "styles")
                                        + "</Types>",
                        "xl/_rels/workbook.xml.rels", relation,
                        "xl/workbook.xml",
                                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets><sheet name='Sheet1' sheetId='1' r:id='r1'/></sheets></workbook>",
                        "xl/styles.xml",
                                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='" + format
                                        + "'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='164'/></cellXfs></styleSheet>",
                        "xl/worksheets/sheet1.xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>")
                .map(text -> text.replace('\'', '"'))
                .toArray(String[]::new));
    }

    @Test
    void aWorkbooksTimeMayPassADayOrBeInIsoCells() {
        String columns = "columns=time,acc.x,acc.y,acc.z&units=acc:g";
        lasts(Read.of(workbook("[h]:mm:ss.000", i -> "><v>" + (86_398 + i * 0.02) / 86_400 + "</v>"), columns), 50, 4);
        Read read = Read.of(
                workbook("yyyy-mm-dd h:mm:ss", i -> f(" t='d'><v>2024-05-17T09:30:%06.3f</v>", i * 0.02)), columns);
        lasts(read, 50, 4);
        assertThat(read.start().iso()).isEqualTo("2024-05-17T09:30:00");
    }
}
