package org.motiondex.server.database;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.signal.Interval;
import org.springframework.dao.DataRetrievalFailureException;
import org.springframework.jdbc.core.RowMapper;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * One row of a result, read without checked exceptions. Each reader of a column that may be null says so in its name.
 */
public final class Row {
    private static final JsonMapper JSON = JsonMapper.shared();

    private final ResultSet result;

    private Row(ResultSet result) {
        this.result = result;
    }

    public static <T> RowMapper<T> to(Function<Row, T> reader) {
        return (result, number) -> reader.apply(new Row(result));
    }

    /** A value for a {@code ?::jsonb} parameter. */
    public static String json(Object value) {
        return JSON.writeValueAsString(value);
    }

    public <T> @Nullable T orNull(String column, Class<T> type) {
        try {
            return type.isArray() ? type.cast(result.getArray(column).getArray()) : result.getObject(column, type);
        } catch (SQLException e) {
            throw new DataRetrievalFailureException("Cannot read " + column, e);
        }
    }

    public <T> T get(String column, Class<T> type) {
        return requireNonNull(orNull(column, type), column);
    }

    public @Nullable String textOrNull(String column) {
        try {
            return result.getString(column);
        } catch (SQLException e) {
            throw new DataRetrievalFailureException("Cannot read " + column, e);
        }
    }

    public String text(String column) {
        return requireNonNull(textOrNull(column), column);
    }

    public int integer(String column) {
        return get(column, Integer.class);
    }

    public long big(String column) {
        return get(column, Long.class);
    }

    public double real(String column) {
        return get(column, Double.class);
    }

    public UUID id(String column) {
        return get(column, UUID.class);
    }

    public @Nullable Instant timeOrNull(String column) {
        OffsetDateTime time = orNull(column, OffsetDateTime.class);
        return time == null ? null : time.toInstant();
    }

    public Instant time(String column) {
        return requireNonNull(timeOrNull(column), column);
    }

    public <T> T json(String column, Class<T> type) {
        return JSON.readValue(text(column), type);
    }

    /** A JSON object whose values are all text. */
    public SortedMap<String, String> texts(String column) {
        SortedMap<String, String> texts = new TreeMap<>();
        json(column, JsonNode.class).forEachEntry((key, value) -> texts.put(key, value.asString()));
        return texts;
    }

    /** Reads an array column in which starts and ends alternate. */
    public List<Interval> intervals(String column) {
        Double[] borders = get(column, Double[].class);
        return IntStream.range(0, borders.length / 2)
                .mapToObj(i -> new Interval(borders[2 * i], borders[2 * i + 1]))
                .toList();
    }

    /** Flattens intervals into the array that {@link #intervals} reads. */
    public static double[] borders(List<Interval> intervals) {
        return intervals.stream()
                .flatMapToDouble(each -> DoubleStream.of(each.start(), each.end()))
                .toArray();
    }
}
