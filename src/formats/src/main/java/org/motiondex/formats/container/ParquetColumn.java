package org.motiondex.formats.container;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Supplier;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Types;

/**
 * A column of a Parquet file that has at most one value in a row.
 *
 * @param position its index among all the file's columns
 * @param optionals the maximum definition level: how many of the column and its enclosing groups are optional
 */
record ParquetColumn(int position, String path, SchemaElement element, int optionals) {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    /** The column's title in the table. Any timestamp column is titled time, and any other index of pandas is index. */
    String title() {
        if (ticksASecond() > 0 || element.getType() == Type.INT96) {
            return "time";
        }
        return path.startsWith("__index_level") ? "index" : path;
    }

    /** The resolution of a timestamp column, or zero for any other. */
    private long ticksASecond() {
        if (element.isSetLogicalType() && element.getLogicalType().isSetTIMESTAMP()) {
            TimeUnit unit = element.getLogicalType().getTIMESTAMP().getUnit();
            return unit.isSetMILLIS() ? 1000 : unit.isSetMICROS() ? 1_000_000 : 1_000_000_000;
        }
        return element.getConverted_type() == ConvertedType.TIMESTAMP_MILLIS
                ? 1000
                : element.getConverted_type() == ConvertedType.TIMESTAMP_MICROS ? 1_000_000 : 0;
    }

    /** Gives each of the pages' values in turn, as a table's cell. */
    Supplier<String> cells(PageReader pages) {
        PrimitiveType type = Types.optional(
                        element.getType() == Type.BYTE_ARRAY
                                ? PrimitiveType.PrimitiveTypeName.BINARY
                                : PrimitiveType.PrimitiveTypeName.valueOf(
                                        element.getType().name()))
                .length(Math.max(0, element.getType_length()))
                .named("value");
        ColumnReader reader = new ColumnReaderImpl(
                new ColumnDescriptor(new String[] {path}, type, 0, optionals),
                pages,
                new PrimitiveConverter() {},
                null);
        long ticks = ticksASecond();
        return () -> {
            String cell = reader.getCurrentDefinitionLevel() < optionals
                    ? ""
                    : ticks > 0 ? time(reader.getLong(), ticks) : text(reader);
            reader.consume();
            return cell;
        };
    }

    private String time(long ticks, long ticksASecond) {
        String local = TsvBuilder.dateTime(ticks, ticksASecond);
        return local.isEmpty()
                        || (element.isSetLogicalType()
                                && !element.getLogicalType().getTIMESTAMP().isIsAdjustedToUTC())
                ? local
                : local + "Z";
    }

    private String text(ColumnReader reader) {
        boolean decimal = element.getConverted_type() == ConvertedType.DECIMAL;
        int scale = decimal ? Math.min(38, Math.max(0, element.getScale())) : 0;
        return switch (element.getType()) {
            case BOOLEAN -> reader.getBoolean() ? "1" : "0";
            case INT32 ->
                BigDecimal.valueOf(
                                element.getConverted_type() == ConvertedType.UINT_32
                                        ? Integer.toUnsignedLong(reader.getInteger())
                                        : reader.getInteger(),
                                scale)
                        .toPlainString();
            case INT64 -> BigDecimal.valueOf(reader.getLong(), scale).toPlainString();
            case FLOAT -> Float.toString(reader.getFloat());
            case DOUBLE -> Variables.text(reader.getDouble());
            case INT96 -> {
                // Nanoseconds of the day, and then the Julian day.
                ByteBuffer bytes = reader.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
                yield TsvBuilder.dateTime(
                        bytes.getLong() / 1000 + (bytes.getInt() - JULIAN_DAY_OF_1970) * 86_400_000_000L, 1_000_000);
            }
            case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY ->
                decimal
                        ? new BigDecimal(new BigInteger(reader.getBinary().getBytes()), scale).toPlainString()
                        : reader.getBinary().toStringUsingUTF8();
        };
    }
}
