package org.motiondex.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.motiondex.formats.Read.f;

import io.airlift.compress.snappy.SnappyCompressor;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/** Small files in the devices' and libraries' own formats. All start at 2024-05-17T09:30 with 0.5, -0.25 and 1 g. */
public final class DeviceSamples {
    static final long START = 1_715_938_200;

    private DeviceSamples() {}

    private static ByteBuffer little(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    static byte[] gt3xRecord(int type, long second, byte[] payload) {
        ByteBuffer record = little(payload.length + 9)
                .put((byte) 0x1e)
                .put((byte) type)
                .putInt((int) (START + second))
                .putShort((short) payload.length)
                .put(payload);
        return record.put((byte)
                        IntStream.range(0, record.position()).map(record::get).reduce(-1, (a, b) -> a ^ b))
                .array();
    }

    /** A second at 30 Hz and 256 counts to the g: in 16 bits, or in 12 with y first. */
    static byte[] gt3xSecond(boolean packed) {
        return HexFormat.of().parseHex((packed ? "fc0080100" : "8000c0ff0001").repeat(30));
    }

    /** The schema of a big-endian gyroscope with 16 counts to the degree, and a second, with one row too many, of 90, 0 and -45 deg/s. */
    static byte[] gt3xImu(long second) {
        ByteBuffer schema =
                little(6 + 3 * 23).putShort((short) 1).putShort((short) 3).putShort((short) 0);
        for (String axis : List.of("X", "Y", "Z")) {
            schema.put((byte) 3)
                    .put((byte) 0)
                    .put((byte) 16)
                    .putInt(0x05400000)
                    .put(f("%-16s", "Gyroscope " + axis).getBytes(UTF_8));
        }
        return joined(
                gt3xRecord(24, second, schema.array()),
                gt3xRecord(25, second, HexFormat.of().parseHex("0100" + "05a00000fd30".repeat(101))));
    }

    static byte[] joined(byte[]... parts) {
        return Samples.bytes(out -> Arrays.stream(parts).forEach(out::writeBytes));
    }

    static byte[] gt3x(String info, Map<String, byte[]> files) {
        Map<String, byte[]> members = new TreeMap<>(files);
        members.put(
                "info.txt",
                (info + "\r\nSample Rate: 30\r\nStart Date: " + (START + 62_135_596_800L) + "0000000\r\n")
                        .getBytes(UTF_8));
        return Samples.zip(members, UTF_8);
    }

    /** A record of samples for each of some seconds. */
    static byte[] gt3xLog(boolean packed, int... seconds) {
        return joined(Arrays.stream(seconds)
                .mapToObj(second -> gt3xRecord(packed ? 0 : 26, second, gt3xSecond(packed)))
                .toArray(byte[][]::new));
    }

    /** Pages of 3 s that start at some seconds, with 20 lux and 31.5 degrees. */
    static byte[] geneActiv(int... seconds) {
        return ("Device Identity\r\nMeasurement Frequency:100 Hz\r\nTime Zone:GMT +02:00\r\nDevice Location Code:left wrist\r\n"
                        + "x gain:25000\r\nx offset:300\r\ny gain:25600\r\ny offset:0\r\nz gain:26000\r\nz offset:-400\r\nVolts:50\r\nLux:100\r\n\r\n"
                        + Arrays.stream(seconds)
                                .mapToObj(second -> f(
                                        "Recorded Data\r\nPage Time:2024-05-17 09:30:%02d:000\r\nTemperature:31.5\r\n%s\r\n",
                                        second, "080FC0100028".repeat(300)))
                                .collect(Collectors.joining()))
                .getBytes(UTF_8);
    }

    /** Two seconds at 64 Hz, two hours east of UTC, with a thermometer and a press of the button. */
    static byte[] embracePlus(long second) {
        UnaryOperator<String> json = text -> text.replace('\'', '"');
        BinaryOperator<String> record =
                (name, fields) -> "{'type':'record','name':'" + name + "','fields':[" + fields + "]}";
        BinaryOperator<String> field = (name, type) -> "{'name':'" + name + "','type':" + type + "}";
        BinaryOperator<String> fields = (names, type) -> Arrays.stream(names.split(" "))
                .map(name -> field.apply(name, type))
                .collect(Collectors.joining(","));
        String timing =
                field.apply("timestampStart", "'long'") + "," + field.apply("samplingFrequency", "'float'") + ",";
        Schema schema = new Schema.Parser()
                .parse(
                        json.apply(
                                record.apply(
                                        "Session",
                                        field.apply("timezone", "'int'") + "," + field.apply("deviceSn", "'string'")
                                                + ","
                                                + field.apply(
                                                        "rawData",
                                                        record.apply(
                                                                "Raw",
                                                                String.join(
                                                                        ",",
                                                                        field.apply(
                                                                                "accelerometer",
                                                                                record.apply(
                                                                                        "Imu",
                                                                                        timing
                                                                                                + field.apply(
                                                                                                        "imuParams",
                                                                                                        record.apply(
                                                                                                                "Ranges",
                                                                                                                fields
                                                                                                                        .apply(
                                                                                                                                "physicalMin physicalMax digitalMin digitalMax",
                                                                                                                                "'int'")))
                                                                                                + ","
                                                                                                + fields.apply(
                                                                                                        "x y z",
                                                                                                        "{'type':'array','items':'int'}"))),
                                                                        field.apply(
                                                                                "temperature",
                                                                                record.apply(
                                                                                        "Heat",
                                                                                        timing
                                                                                                + field.apply(
                                                                                                        "values",
                                                                                                        "{'type':'array','items':'float'}"))),
                                                                        field.apply(
                                                                                "tags",
                                                                                record.apply(
                                                                                        "Tags",
                                                                                        field.apply(
                                                                                                "tagsTimeMicros",
                                                                                                "{'type':'array','items':'long'}")))))))));
        String start = "'timestampStart':" + (START - 7200 + second) + "000000,";
        String datum = "{'timezone':7200,'deviceSn':'1','rawData':{'accelerometer':{" + start
                + "'samplingFrequency':64,'imuParams':{'physicalMin':-16,'physicalMax':16,'digitalMin':-32768,'digitalMax':32768},"
                + f(
                        "'x':%s,'y':%s,'z':%s},",
                        Collections.nCopies(128, 1024), Collections.nCopies(128, -512), Collections.nCopies(128, 2048))
                + "'temperature':{" + start
                + "'samplingFrequency':1,'values':[31.5,32]},'tags':{'tagsTimeMicros':[1]}}}";
        return Samples.bytes(out -> {
            try (DataFileWriter<Object> writer = new DataFileWriter<>(new GenericDatumWriter<>(schema))) {
                writer.setCodec(CodecFactory.deflateCodec(1))
                        .create(schema, out, new byte[16])
                        .append(new GenericDatumReader<>(schema)
                                .read(null, DecoderFactory.get().jsonDecoder(schema, json.apply(datum))));
            }
        });
    }

    /** Monitors at 128 Hz with the given labels. */
    static byte[] apdm(String... labels) {
        return Samples.bytes(out -> {
            Path file = Files.createTempFile("apdm", ".h5");
            try (WritableHdfFile hdf = HdfFile.write(file)) {
                WritableGroup sensors = hdf.putGroup("Sensors");
                for (int m = 0; m < labels.length; m++) {
                    WritableGroup monitor = sensors.putGroup("XI-00" + m);
                    monitor.putGroup("Configuration").putAttribute("Label 0", labels[m]);
                    monitor.putDataset(
                            "Time",
                            LongStream.range(0, 64)
                                    .map(i -> START * 1_000_000 + i * 1_000_000 / 128)
                                    .toArray());
                    monitor.putDataset(
                            "Accelerometer",
                            Collections.nCopies(64, new double[] {0.5 * Read.G, -0.25 * Read.G, Read.G})
                                    .toArray(double[][]::new));
                }
            }
            out.write(Files.readAllBytes(file));
            Files.delete(file);
        });
    }

    static byte[] npy(String type, boolean byColumn, String shape, byte[] values) {
        byte[] header = f(
                        "{'descr': %s, 'fortran_order': %s, 'shape': (%s), }\n",
                        type, byColumn ? "True" : "False", shape)
                .getBytes(UTF_8);
        return joined(
                "\u0093NUMPY\u0001\0".getBytes(ISO_8859_1),
                little(2).putShort((short) header.length).array(),
                header,
                values);
    }

    /** So many rows of three floats. */
    static byte[] npy(int rows) {
        ByteBuffer values = little(12 * rows);
        IntStream.range(0, rows)
                .forEach(row -> values.putFloat(0.5f).putFloat(-0.25f).putFloat(1));
        return npy("'<f4'", false, rows + ", 3", values.array());
    }

    /** Two row groups of 30 rows at 50 Hz, packed with Snappy, with a time in milliseconds of UTC. */
    static byte[] parquet() {
        List<SchemaElement> schema = new ArrayList<>(List.of(
                new SchemaElement("table").setNum_children(4),
                new SchemaElement("at").setType(Type.INT64).setConverted_type(ConvertedType.TIMESTAMP_MILLIS)));
        Stream.of("x", "y", "z")
                .forEach(axis -> schema.add(new SchemaElement("acc_" + axis + "_g").setType(Type.DOUBLE)));
        schema.forEach(element -> element.setRepetition_type(FieldRepetitionType.REQUIRED));
        return Samples.bytes(out -> {
            out.write("PAR1".getBytes(UTF_8));
            List<RowGroup> groups = new ArrayList<>();
            for (int group = 0; group < 2; group++) {
                List<ColumnChunk> chunks = new ArrayList<>();
                for (int c = 0; c < 4; c++) {
                    ByteBuffer plain = little(240);
                    for (int row = 30 * group; plain.hasRemaining(); row++) {
                        plain.putLong(
                                c == 0
                                        ? 1000 * START + 20 * row
                                        : Double.doubleToLongBits(new double[] {0.5, -0.25, 1}[c - 1]));
                    }
                    byte[] packed = new byte[1000];
                    int length = new SnappyCompressor().compress(plain.array(), 0, 240, packed, 0, packed.length);
                    chunks.add(new ColumnChunk(0)
                            .setMeta_data(new ColumnMetaData(
                                    schema.get(c + 1).getType(),
                                    List.of(Encoding.PLAIN),
                                    List.of(schema.get(c + 1).getName()),
                                    CompressionCodec.SNAPPY,
                                    30,
                                    240,
                                    length,
                                    out.size())));
                    Util.writePageHeader(
                            new PageHeader(PageType.DATA_PAGE, 240, length)
                                    .setData_page_header(
                                            new DataPageHeader(30, Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
                            out);
                    out.write(packed, 0, length);
                }
                groups.add(new RowGroup(chunks, 960, 30));
            }
            int footer = out.size();
            Util.writeFileMetaData(new FileMetaData(1, schema, 60, groups), out);
            out.write(little(8)
                    .putInt(out.size() - footer)
                    .put("PAR1".getBytes(UTF_8))
                    .array());
        });
    }

    /** Two seconds at 25 Hz in 24 bits, with a fourth signal that an editor has blanked. */
    static byte[] bdf(String date) {
        StringBuilder head = new StringBuilder(
                f("\u00ffBIOSEMI%-160s%s09.30.00%-8d%-44s%-8d%-8d%-4d", "X", date, 1280, "24BIT", 2, 1, 4));
        BiConsumer<Integer, String> field = (width, values) ->
                Arrays.stream(values.split(",", -1)).forEach(value -> head.append(f("%-" + width + "s", value)));
        field.accept(16, "Accel X,Accel Y,Accel Z,-");
        field.accept(80, ",,,");
        Stream.of("g,g,g,", "-8,-8,-8,0", "8,8,8,0", "-8000000,-8000000,-8000000,0", "8000000,8000000,8000000,0")
                .forEach(values -> field.accept(8, values));
        field.accept(80, ",,,");
        field.accept(8, "25,25,25,25");
        field.accept(32, ",,,");
        String record = "20a107".repeat(25) + "702ffc".repeat(25) + "40420f".repeat(25) + "000000".repeat(25);
        return joined(head.toString().getBytes(ISO_8859_1), HexFormat.of().parseHex(record.repeat(2)));
    }

    /** One file of each form that needs no parameter. */
    public static List<byte[]> all() {
        return List.of(
                gt3x("Serial Number: TAS1", Map.of("log.bin", joined(gt3xLog(false, 0, 1, 2), gt3xImu(1)))),
                geneActiv(0, 3),
                embracePlus(0),
                apdm("Lumbar"),
                parquet(),
                bdf("17.05.24"));
    }
}
