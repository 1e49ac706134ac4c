package org.motiondex.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.motiondex.formats.Read.G;
import static org.motiondex.formats.Read.f;
import static org.motiondex.formats.Read.table;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;

/** Which sensor and which node a column is of, and what is said about it. */
class NamingTest {
    private static final String GRAVITY = "0.5,-0.25,1";
    private static final String TURNING = "40.5,-80.5,20.5";

    private static String timed(String titles, String row) {
        return table("time [ms]," + titles, 40, i -> 20 * i + "," + row);
    }

    @Test
    void evidenceIsWeighedInItsStatedOrder() {
        Read.of(timed("x,y,z", GRAVITY), "units=gyro:rad/s&name=acc.csv")
                .has("body.gyro", 50, 0.5, -0.25, 1)
                .warns("gyro by the units parameter");
        Read.of(timed("x [g],y [g],z [g]", GRAVITY), "name=gyro.csv")
                .hasUsual("body.acc", 50)
                .warns("by their unit");
        Read.of(timed("x,y,z", GRAVITY), "name=gyro.csv")
                .hasUsual("body.acc", 50)
                .warns("size of gravity in their values");
        Read.of(timed("x,y,z", TURNING), "name=gyro.csv").warns("gyro by the file's name");
        Read.of(timed("x,y,z", TURNING), "name=wrist_in_g.csv").warns("acc by default");
        Read.of(timed("x [g],y [g],z [g]", GRAVITY), "name=Linear Acceleration.csv")
                .hasUsual("body.linacc", 50);
    }

    @Test
    void aUnitForOneSensorLeavesTheOtherFilesOfAZipAlone() {
        Read read = Read.of(
                        Samples.zip(
                                "Accelerometer.csv", timed("x,y,z", GRAVITY), "Gyroscope.csv", timed("x,y,z", TURNING)),
                        "units=acc:g")
                .hasUsual("body.acc", 50);
        assertThat(read.signal().names()).contains("body.gyro.x");
    }

    @Test
    void aPlaceNamesANodeAndAStrayWordDoesNot() {
        Read.of(timed("back_x,back_y,back_z,thigh_x,thigh_y,thigh_z", GRAVITY + "," + GRAVITY), "units=acc:g")
                .hasUsual("back.acc", 50)
                .hasUsual("thigh.acc", 50);
        Read.of(timed("filtered_acc_x,filtered_acc_y,filtered_acc_z", GRAVITY))
                .hasUsual("body.acc", 50)
                .warns("\"filtered\" is no place");
        Read.of(timed("DeviceName,ax,ay,az", "WT9(00:11:22)," + GRAVITY))
                .hasUsual("body.acc", 50)
                .warns("no place");
        Read.of(timed("imu1_ax,imu1_ay,imu1_az,imu2_ax,imu2_ay,imu2_az", GRAVITY + "," + GRAVITY))
                .hasUsual("imu2.acc", 50)
                .warns("named imu2");
        Read.of(timed("n7.acc.x,n7.acc.y,n7.acc.z", GRAVITY)).hasUsual("n7.acc", 50);
    }

    @Test
    void whatIsDroppedOrNotUnderstoodIsNamed() {
        Read.of(
                        table(
                                "index,time [ms],ax,ay,az,N,pos_x",
                                40,
                                i -> f("%d,%d,%s,%d,4", i, 20 * i, GRAVITY, i / 15)),
                        "units=mag:uT")
                .warns("not read: \"N\".")
                .warns("No known sensor", "pos")
                .warns("\"mag\"", "no such sensor");
        Read read = Read.of(timed("ax [g],ay [g],az [g],mag x [mGa]", GRAVITY + ",7"))
                .warns("mGa", "cannot be converted");
        assertThat(read.channel("body.mag.x").unit()).isEqualTo("mGa");
    }

    @Test
    void aLetterBeforeAnAxisIsNamedByItsUnitAndAnAngleNamesNoNode() {
        Read read = Read.of(timed("ax [g],ay [g],az [g],HX(uT),HY(uT),HZ(uT),attitude.roll", GRAVITY + ",20,5,-40,1"))
                .has("body.mag", 50, 20, 5, -40);
        assertThat(read.signal().names()).contains("body.attitude-roll");
    }

    @Test
    void numberedAxesAndCodesForSensorsAreRead() {
        Read.of(timed("ARS1 (rad/s),ARS2 (rad/s),ARS3 (rad/s),Acc1 (g),Acc2 (g),Acc3 (g)", "1,2,3," + GRAVITY))
                .hasUsual("body.acc", 50)
                .has("body.gyro", 50, 1, 2, 3)
                .warns("axes x, y and z");
        Read.of(
                        table(
                                "% Accelerometer = 0\n% Gyroscope = 1\ntime [ms],X,Y,Z,Sensor Type,Sensor ID",
                                80, i -> f("%d,%s,%d,%d", i % 40 * 20, i < 40 ? GRAVITY : "1,2,3", i / 40, 5 + i / 40)),
                        "units=gyro:rad/s")
                .hasUsual("body.acc", 50)
                .has("body.gyro", 50, 1, 2, 3);
    }

    @ParameterizedTest
    @CsvSource({"trial2_acc,trial10_acc,50", "acc_walking,acc_running,60"})
    void trialsOfOneSensorFollowEachOtherOnOneNode(String first, String second, int length) {
        MatFile file = Mat5.newMatFile().addArray("fs", Mat5.newScalar(50));
        for (String name : List.of(first, second)) {
            Matrix matrix = Mat5.newMatrix(name.equals(first) ? 50 : length, 3);
            IntStream.range(0, matrix.getNumElements())
                    .forEach(i -> matrix.setDouble(i, name.equals(first) ? new double[] {0.5, -0.25, 1}[i / 50] : 0.6));
            file.addArray(name, matrix);
        }
        ByteBuffer buffer = ByteBuffer.allocate(8192);
        Read read = Read.of(Samples.bytes(out -> out.write(buffer.array(), 0, (int) write(file, buffer))), "")
                .hasUsual("body.acc", 50)
                .warns("trials of the same sensors");
        assertThat(read.signal().names()).hasSize(3);
        assertThat(read.channel("body.acc.x").runs()).containsExactly(new int[] {0, 50}, new int[] {150, 150 + length});
    }

    private static long write(MatFile file, ByteBuffer buffer) throws IOException {
        file.writeTo(Sinks.wrap(buffer));
        return buffer.position();
    }

    @Test
    void countsAreScaledAndOffset() {
        Read.of(timed("x,y,z", "159,111,191"), "units=acc:1/64g&offsets=acc:127")
                .hasUsual("body.acc", 50);
        Read.of(timed("ax,ay,az", "-500,250,-1000"), "units=acc:-0.001g").hasUsual("body.acc", 50);
        Read.of(timed("ax,ay,az", "2048,-1024,4096")).warns("units=acc:1/64g and offsets=acc:127");
        assertThatThrownBy(() -> Read.hints("offsets=acc:middle")).hasMessageContaining("offsets=acc:127");
    }

    @Test
    void gravityAndUserAccelerationAddUp() {
        Read.of(timed(
                        "gravity.x,gravity.y,gravity.z,userAcceleration.x,userAcceleration.y,userAcceleration.z",
                        "0,0,1,0.5,-0.25,0"))
                .hasUsual("body.acc", 50)
                .has("body.gravity", 50, 0, 0, G)
                .warns("sum of gravity and linacc");
    }

    @ParameterizedTest
    @CsvSource({"false,-1", "true,9.80665"})
    void sensorLoggerOnApplesDevicesGivesTheSameWithAndWithoutStandardisation(boolean standardised, double one) {
        String gravity = f("%f,%f,%f", 0.5 * one, -0.25 * one, one);
        Read.of(
                        Samples.zip(
                                "Metadata.csv", "platform,standardisation\nios," + standardised,
                                "AccelerometerUncalibrated.csv",
                                        table(
                                                "time,seconds_elapsed,x,y,z",
                                                40,
                                                i -> f(
                                                        "%d,0,%s",
                                                        1_715_938_200_000_000_000L + i * 20_000_000L, gravity)),
                                "WristMotion.csv",
                                        table(
                                                "time,seconds_elapsed,gravityX,gravityY,gravityZ,accelerationX,accelerationY,accelerationZ",
                                                40,
                                                i -> f(
                                                        "%d,0,0,0,%f,%f,%f,0",
                                                        1_715_938_200_000_000_000L + i * 20_000_000L,
                                                        one,
                                                        0.5 * one,
                                                        -0.25 * one))),
                        "")
                .hasUsual("body.acc", 50)
                .hasUsual("wrist.acc", 50);
    }
}
