package org.motiondex.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.motiondex.formats.Read.DEGREE;
import static org.motiondex.formats.Read.G;
import static org.motiondex.formats.Read.f;
import static org.motiondex.formats.Read.table;

import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VendorTest {
    /** Half a g, minus a quarter and one. */
    private static final String IN_G = "0.500,-0.250,1.000";

    private static final String IN_SI = "4.903,-2.452,9.807";

    private static Read reads(
            String format, String sensor, double rate, String head, IntFunction<String> row, String parameters) {
        Read read = Read.of(table(head, 48, row), parameters).has(sensor, rate, 0.5 * G, -0.25 * G, G);
        assertThat(read.format()).isEqualTo(format);
        return read;
    }

    @Test
    void actiGraph() {
        String head =
                "---- Data File Created By ActiGraph GT3X+ ActiLife v6 date format dd/MM/yyyy at 30 Hz ----\nStart Time 09:30:00\nStart Date 01/02/2024\nEpoch Period (hh:mm:ss) 00:00:00\n-----";
        Read read =
                reads("actigraph", "body.acc", 30, head, i -> i < 5 ? f("%.3f,-0.25,1", 0.5 + i / 100.0) : "0,0,1", "");
        assertThat(read.start().local()).isEqualTo("2024-02-01T09:30");
        assertThat(read.channel("body.acc.x").runs()).as("idle sleep").containsExactly(new int[] {0, 6});
    }

    @Test
    void apdm() {
        reads(
                "apdm",
                "left-foot.acc",
                128,
                "Sample Rate:,128,Hz\nTime,Left Foot/Acceleration/X,Left Foot/Acceleration/Y,Left Foot/Acceleration/Z\ns,m/s^2,m/s^2,m/s^2",
                i -> i / 128.0 + "," + IN_SI,
                "");
    }

    @Test
    void axivity() {
        reads("axivity-csv", "body.acc", 100, "", i -> f("2024-05-17 09:30:00.%03d,", 10 * i) + IN_G, "");
    }

    @Test
    void delsys() {
        Read read = reads(
                "delsys",
                "sensor-1.acc",
                100,
                "X[s],\"Sensor 1: EMG 1 [V]\",X[s],\"Sensor 1: ACC.X 1 [g]\",X[s],\"Sensor 1: ACC.Y 1 [g]\",X[s],\"Sensor 1: ACC.Z 1 [g]\"",
                i -> f("%.3f,0.001,", i / 1000.0)
                        + (i < 20 ? f("%1$.2f,0.5,%1$.2f,-0.25,%1$.2f,1", i / 100.0) : ",,,,,"),
                "");
        assertThat(read.channel("sensor-1.emg").rateHz()).isEqualTo(1000);
        reads(
                "delsys",
                "shank.acc",
                148,
                "Application:,Trigno Discover (1.6)\nCollection Length (seconds):,1\nShank (12345),,\nsensor mode: 65,,\nACC X (G),ACC Y (G),ACC Z (G)\n148 Hz,148 Hz,148 Hz",
                i -> IN_G,
                "");
    }

    @Test
    void geneActiv() {
        Read read = reads(
                "geneactiv",
                "left-wrist.acc",
                50,
                "Device Type,GENEActiv\0\0\nMeasurement Frequency,50.0 Hz\nTime Zone,GMT +02:00\nDevice Location Code,left wrist\n\nUnits,g\n",
                i -> f("2024-05-17 09:30:00:%03d,%s,12,0,24.5", 20 * i, IN_G),
                "");
        assertThat(read.start().instant()).isEqualTo("2024-05-17T07:30:00Z");
    }

    @Test
    void mbientLab() {
        assertThat(reads(
                                "mbientlab",
                                "body.acc",
                                12.5,
                                "epoch (ms),time (05:00),elapsed (s),x-axis (g),y-axis (g),z-axis (g)",
                                i -> f(
                                        "%d,2024-05-17T04:30:%06.3f,%.3f,%s",
                                        1_715_938_200_000L + 80 * i, 0.08 * i, 0.08 * i, IN_G),
                                "")
                        .start()
                        .zone())
                .hasToString("-05:00");
    }

    @Test
    void movellaDot() {
        reads(
                        "movella-dot",
                        "thigh.acc",
                        60,
                        "sep=,\nDeviceTag:,Thigh\n\nPacketCounter,SampleTimeFine,Acc_X,Acc_Y,Acc_Z,Gyr_X,Gyr_Y,Gyr_Z",
                        i -> f("%d,%d,%s,90,0,0", i, (4_294_800_000L + 16_667 * i) % (1L << 32), IN_SI),
                        "")
                .has("thigh.gyro", 60, 90 * DEGREE, 0, 0);
    }

    @Test
    void openSignals() {
        Read read = Read.of(table(
                        "# OpenSignals Text File Format\n# {\"a\": {\"sensor\": [\"XYZ\", \"XYZ\", \"XYZ\"], \"column\": [\"nSeq\", \"DI\", \"CH1\", \"CH2\", \"CH3\"], \"sampling rate\": 100}}\n# EndOfHeader",
                        48,
                        i -> i % 16 + "\t0\t33000\t32000\t38000\t"))
                .has("body.acc", 100, 33_000, 32_000, 38_000);
        assertThat(read.channel("body.acc.x").unit()).isEqualTo("counts");
    }

    @Test
    void phyphox() {
        reads(
                "phyphox",
                "body.linacc",
                100,
                "\"Time (s)\";\"Linear Acceleration x (m/s^2)\";\"Linear Acceleration y (m/s^2)\";\"Linear Acceleration z (m/s^2)\"",
                i -> i + ",0E-2;4,903E0;-2,452E0;9,807E0",
                "");
    }

    @Test
    void physicsToolbox() {
        reads(
                        "physics-toolbox",
                        "body.acc",
                        50,
                        "\ntime,gFx,gFy,gFz,ax,ay,az,",
                        i -> f("%.2f,%s,1,2,3,", i * 0.02, IN_G),
                        "")
                .has("body.linacc", 50, 1, 2, 3);
    }

    @Test
    void sensorLogger() {
        Function<String, String> file = zyx -> table(
                "time,seconds_elapsed,z,y,x",
                48,
                i -> f("%d,%.2f,%s", 1_715_938_200_000_000_000L + 10_000_000L * i, i * 0.01, zyx));
        Read.of(
                        Samples.zip(
                                "Accelerometer.csv",
                                file.apply("0.3,0.2,0.1"),
                                "TotalAcceleration.csv",
                                file.apply("9.8,0.2,0.1"),
                                "Gyroscope.csv",
                                file.apply("3,2,1")),
                        "")
                .has("body.linacc", 100, 0.1, 0.2, 0.3)
                .has("body.acc", 100, 0.1, 0.2, 9.8)
                .has("body.gyro", 100, 1, 2, 3);
    }

    @Test
    void shimmer() {
        String head = Stream.of("Timestamp_Unix", "Accel_LN_X", "Accel_LN_Y", "Accel_LN_Z")
                .map(name -> "Shimmer_1A2B_" + name + "_CAL\t")
                .collect(Collectors.joining("", "\"sep=\t\"\n", "\nms\tm/(s^2)\tm/(s^2)\tm/(s^2)\t"));
        reads(
                "shimmer",
                "body.acc",
                51.2,
                head,
                i -> 1.7159382e12 + i * 19.53125 + "\t" + IN_SI.replace(',', '\t') + "\t",
                "");
    }

    @Test
    void xIo() {
        reads(
                "x-io",
                "body.acc",
                256,
                "Packet number,Gyroscope X (deg/s),Gyroscope Y (deg/s),Gyroscope Z (deg/s),Accelerometer X (g),Accelerometer Y (g),Accelerometer Z (g)",
                i -> i * 3 / 2 + ",1,2,3," + IN_G,
                "rate=256");
    }

    @Test
    void xsensMt() {
        String titles = "PacketCounter;SampleTimeFine;Acc_X;Acc_Y;Acc_Z";
        IntFunction<String> row = i -> (65_520 + i) % 65_536 + ";;" + IN_SI.replace(',', ';');
        reads("xsens-mt", "body.acc", 40, "// Update Rate: 40.0Hz\n" + titles, row, "");
        assertThatThrownBy(() -> Read.of(table("// Coordinate system: ENU\n" + titles, 48, row)))
                .hasMessageContaining("rate parameter");
    }

    @Test
    void theLinearAccelerationOfRosHasGravity() {
        Read read = Read.of(Read.table(
                "header.stamp.secs,header.stamp.nsecs,linear_acceleration.x,linear_acceleration.y,linear_acceleration.z",
                120,
                i -> (1_715_938_200 + i / 50) + "," + i % 50 * 20_000_000 + ",1.5,2.5,9.5"));
        assertThat(read.has("body.acc", 50, 1.5, 2.5, 9.5).start().instant()).isEqualTo("2024-05-17T09:30:00Z");
    }
}
