package org.motiondex.formats.container;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Heading;
import org.motiondex.formats.naming.Units;
import org.motiondex.formats.text.Lines;
import org.motiondex.formats.text.Numbers;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * The arrays in a JSON file, at any depth, as tables: arrays of records, arrays of rows, and arrays of values side by
 * side. One record on each line counts as an array of them. The file is streamed.
 */
public final class Json {
    private static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(Limits.JSON_DEPTH)
                            .maxStringLength(Limits.LINE_BYTES)
                            .build())
                    .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                    .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
                    .enable(JsonReadFeature.ALLOW_YAML_COMMENTS)
                    .build())
            .build();
    private static final String COMMENTS = "(?:\\s*+(?://|#)[^\\r\\n]*+)*+\\s*+";
    private static final Pattern START = Pattern.compile(COMMENTS + "(\\[\\s*[\\[{]|\\{\\s*\"|\\[\\s*]\\s*$)");
    private static final Pattern TWO_LINES =
            Pattern.compile(COMMENTS + "\\{[^\\r\\n]*}[ \\t]*[\\r\\n]" + COMMENTS + "\\{");

    private final JsonParser parser;
    private final Draft draft;
    private final Map<String, Table> tables = new LinkedHashMap<>();
    private final Map<String, TsvBuilder> columns = new LinkedHashMap<>();
    private final Set<String> rates = new LinkedHashSet<>();

    /** Titles that the file lists apart from its rows. */
    private final List<String> names = new ArrayList<>();

    private final Map<String, Heading> headings = new HashMap<>();

    /** A table being collected. Its notes are the other fields of its first batch record, and become its preamble. */
    private record Table(TsvBuilder sheet, Map<String, Integer> titles, List<String> notes) {}

    private Json(JsonParser parser, Draft draft) {
        this.parser = parser;
        this.draft = draft;
    }

    public static boolean recognises(String head) {
        return START.matcher(head).lookingAt();
    }

    public static List<DeviceFile> unpack(DeviceFile file, Draft draft) throws IOException {
        draft.format("json");
        Charset charset = charset(file, draft);
        String head = new String(file.head(Limits.LINE_BYTES), charset).replace("\uFEFF", "");
        try (Reader in = new InputStreamReader(
                        BOMInputStream.builder()
                                .setPath(file.path())
                                .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
                                .get(),
                        charset);
                JsonParser parser = MAPPER.createParser(in)) {
            Json json = new Json(parser, draft);
            try {
                json.read(TWO_LINES.matcher(head).lookingAt());
                return json.files(file);
            } finally {
                json.close();
            }
        } catch (StreamConstraintsException e) {
            throw UnreadableException.tooLarge("The JSON is nested deeper than " + Limits.JSON_DEPTH
                    + " levels, or has a value of over 1 MiB. Give an array with one record for each sample.");
        } catch (JacksonException e) {
            TokenStreamLocation place = requireNonNullElse(e.getLocation(), TokenStreamLocation.NA);
            throw UnreadableException.at(
                    Math.max(1, place.getLineNr()),
                    Math.max(1, place.getColumnNr()),
                    "the JSON is not valid. Export it again.");
        }
    }

    private static Charset charset(DeviceFile file, Draft draft) throws IOException {
        Charset wide = Lines.wideCharset(file.head(256));
        if (wide != null) {
            return wide;
        }
        try (Reader strict = Files.newBufferedReader(file.path(), UTF_8)) {
            strict.transferTo(Writer.nullWriter());
            return UTF_8;
        } catch (CharacterCodingException e) {
            draft.warn(
                    "The file is not in UTF-8, and was read as Western European text. If its labels look wrong, save it as UTF-8.");
            return Lines.WINDOWS;
        }
    }

    private void read(boolean recordOnEachLine) throws IOException {
        try {
            while (parser.nextToken() != null) {
                if (recordOnEachLine) {
                    addRecord("");
                } else {
                    walk("");
                }
            }
        } catch (UnexpectedEndOfInputException e) {
            draft.skip(
                    1,
                    "The JSON is cut short at line " + parser.currentLocation().getLineNr()
                            + ". What comes before was read.");
        }
    }

    private void walk(String path) throws IOException {
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
                String name = JsonRecord.joined(path, parser.currentName());
                parser.nextToken();
                walk(name);
            }
        } else if (parser.currentToken() == JsonToken.START_ARRAY) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                if (parser.currentToken().isStructStart()) {
                    addRecord(path);
                } else {
                    addValue(path);
                }
            }
        } else {
            TsvBuilder.rateLine(path, Numbers.of(JsonRecord.scalar(parser))).ifPresent(rates::add);
        }
    }

    private void addValue(String path) throws IOException {
        if (path.matches("(?i).*(columns|headers?|fields|channels)") && names.size() < Limits.CHANNELS) {
            names.add(JsonRecord.scalar(parser));
        } else {
            if (!columns.containsKey(path)) {
                columns.put(path, sheet());
            }
            columns.get(path).add(List.of(JsonRecord.scalar(parser)));
        }
    }

    private TsvBuilder sheet() throws IOException {
        if (tables.size() + columns.size() >= Limits.MEMBERS) {
            throw UnreadableException.tooLarge("The JSON has more than " + Limits.MEMBERS
                    + " arrays. Give one array with a record for each sample.");
        }
        return new TsvBuilder(draft.scratch());
    }

    private Heading heading(String title) {
        return headings.size() > Limits.COLUMNS
                ? Heading.parse(title)
                : headings.computeIfAbsent(title, Heading::parse);
    }

    private void addRecord(String path) throws IOException {
        boolean row = parser.currentToken() == JsonToken.START_ARRAY;
        JsonRecord record = new JsonRecord(parser, this::heading);
        Map<String, String> fields = record.fields();
        for (Map.Entry<String, List<Map<String, String>>> batch :
                record.batches().entrySet()) {
            addBatch(path, batch.getKey(), batch.getValue(), fields);
        }
        if (!record.batches().isEmpty()
                && fields.keySet().stream()
                        .allMatch(title -> heading(title).axis().isEmpty())) {
            return;
        }
        if (fields.containsKey("name")
                && Set.of("name", "unit", "units").containsAll(fields.keySet())
                && names.size() < Limits.CHANNELS) {
            names.add(fields.get("name") + " [" + fields.getOrDefault("units", fields.getOrDefault("unit", "")) + "]");
            return;
        }
        // Sensor Logger mixes all sensors in one array, and each has fields of its own.
        Table table = table(
                fields.containsKey("seconds_elapsed") ? requireNonNullElse(fields.remove("sensor"), path) : path,
                Map.of());
        if (row) {
            table.sheet().add(List.copyOf(fields.values()));
        } else {
            add(table, fields);
        }
    }

    /**
     * Adds a batch of samples. They inherit the enclosing record's label and key fields, and its time unless they have
     * their own. The sensor is the batch's name or, when it has none, the value of a field such as type.
     */
    private void addBatch(String path, String name, List<Map<String, String>> samples, Map<String, String> record)
            throws IOException {
        Optional<String> typeField = record.keySet().stream()
                .filter(title -> name.isEmpty()
                        && title.matches("(?i).*(type|sensor|name|kind|stream)")
                        && record.getOrDefault(title, "").matches("\\p{Alpha}[\\w ]{1,30}")
                        && (title.matches("(?i).*type")
                                || Units.standard(heading(record.get(title) + " x")
                                                .sensor())
                                        != null))
                .findFirst();
        String sensor = typeField.map(record::get).orElse(name);
        Table table = table((path + " " + sensor + " samples").strip(), record);
        for (Map<String, String> sample : samples) {
            Map<String, String> row = new LinkedHashMap<>();
            boolean timed =
                    sample.keySet().stream().anyMatch(title -> heading(title).role() == Heading.Role.TIME);
            record.forEach((title, text) -> {
                Heading.Role role = heading(title).role();
                if ((role == Heading.Role.TIME && !timed)
                        || role == Heading.Role.LABEL
                        || (role == Heading.Role.KEY && !typeField.equals(Optional.of(title)))) {
                    row.put(title, text);
                }
            });
            sample.forEach((title, text) -> row.put(
                    heading(title).sensor().isEmpty() && heading(title).role() == Heading.Role.CHANNEL
                            ? (sensor + " " + title).strip()
                            : title,
                    text));
            add(table, row);
        }
    }

    private Table table(String name, Map<String, String> record) throws IOException {
        if (!tables.containsKey(name)) {
            tables.put(
                    name,
                    new Table(
                            sheet(),
                            new LinkedHashMap<>(),
                            record.entrySet().stream()
                                    .limit(50)
                                    .map(field -> TsvBuilder.rateLine(field.getKey(), Numbers.of(field.getValue()))
                                            .orElse("# " + field.getKey() + ": " + field.getValue()))
                                    .toList()));
        }
        return requireNonNull(tables.get(name));
    }

    private static void add(Table table, Map<String, String> fields) throws IOException {
        fields.keySet()
                .forEach(title ->
                        table.titles().putIfAbsent(title, table.titles().size()));
        table.sheet()
                .add(table.titles().keySet().stream()
                        .map(title -> fields.getOrDefault(title, ""))
                        .toList());
    }

    private List<DeviceFile> files(DeviceFile file) throws IOException {
        Set<String> preamble = rates.size() == 1 ? rates : Set.of();
        List<DeviceFile> files = new ArrayList<>();
        for (Map.Entry<String, Table> entry : tables.entrySet()) {
            Table table = entry.getValue();
            List<String> titles =
                    table.titles().isEmpty() && names.size() == table.sheet().width()
                            ? names
                            : List.copyOf(table.titles().keySet());
            files.add(file.unpacked(
                    table.sheet()
                            .finish(
                                    Stream.concat(preamble.stream(), table.notes().stream())
                                            .toList(),
                                    titles),
                    entry.getKey().isEmpty() ? file.hints().name() : entry.getKey()));
        }
        for (List<String> group : columns.keySet().stream()
                .collect(Collectors.groupingBy(
                        name -> requireNonNull(columns.get(name)).rows(), TreeMap::new, Collectors.toList()))
                .values()) {
            files.add(file.unpacked(
                    TsvBuilder.sideBySide(
                            group.stream()
                                    .map(name -> requireNonNull(columns.get(name)))
                                    .toList(),
                            preamble,
                            group),
                    file.hints().name()));
        }
        return files;
    }

    private void close() throws IOException {
        for (Table table : tables.values()) {
            table.sheet().close();
        }
        for (TsvBuilder column : columns.values()) {
            column.close();
        }
    }
}
