package org.motiondex.formats.container;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;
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
                    .build())
            .build();
    private static final Pattern WRAPPER = Pattern.compile("(?i)data|payload|values?|samples|records|readings|rows");

    private final JsonParser parser;
    private final Draft draft;
    private final Map<String, Table> tables = new LinkedHashMap<>();
    private final Map<String, Sheet> columns = new LinkedHashMap<>();
    private final Set<String> rates = new LinkedHashSet<>();

    /** Titles that the file lists apart from its rows. */
    private final List<String> names = new ArrayList<>();

    private record Table(Sheet sheet, Map<String, Integer> titles) {}

    private Json(JsonParser parser, Draft draft) {
        this.parser = parser;
        this.draft = draft;
    }

    public static boolean recognises(String head) {
        return Pattern.compile("\\s*(\\[\\s*[\\[{]|\\{\\s*\"|\\[\\s*]\\s*$)")
                .matcher(head)
                .lookingAt();
    }

    public static List<DeviceFile> unpack(DeviceFile file, String head, Draft draft) throws IOException {
        draft.format("json");
        try (InputStream in = Files.newInputStream(file.path());
                JsonParser parser = MAPPER.createParser(in)) {
            Json json = new Json(parser, draft);
            try {
                json.read(Pattern.compile("\\s*\\{[^\\n]*}\\s*\\n\\s*\\{")
                        .matcher(head)
                        .lookingAt());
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

    private static String joined(String path, String name) {
        return WRAPPER.matcher(name).matches() ? path : (path + " " + name).strip();
    }

    private void walk(String path) throws IOException {
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
                String name = joined(path, parser.currentName());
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
            Sheet.rateLine(path, Numbers.of(scalar())).ifPresent(rates::add);
        }
    }

    private String scalar() {
        return parser.currentToken() == JsonToken.VALUE_NULL ? "" : parser.getString();
    }

    private void addValue(String path) throws IOException {
        if (path.matches("(?i).*(columns|headers?|fields|channels)") && names.size() < Limits.CHANNELS) {
            names.add(scalar());
        } else {
            if (!columns.containsKey(path)) {
                columns.put(path, sheet());
            }
            columns.get(path).add(List.of(scalar()));
        }
    }

    private Sheet sheet() throws IOException {
        if (tables.size() + columns.size() >= Limits.MEMBERS) {
            throw UnreadableException.tooLarge("The JSON has more than " + Limits.MEMBERS
                    + " arrays. Give one array with a record for each sample.");
        }
        return new Sheet(draft.scratch());
    }

    private void addRecord(String path) throws IOException {
        Map<String, String> fields = new LinkedHashMap<>();
        boolean row = parser.currentToken() == JsonToken.START_ARRAY;
        flatten("", fields);
        if (fields.containsKey("name")
                && Set.of("name", "unit", "units").containsAll(fields.keySet())
                && names.size() < Limits.CHANNELS) {
            names.add(fields.get("name") + " [" + fields.getOrDefault("units", fields.getOrDefault("unit", "")) + "]");
            return;
        }
        // Sensor Logger mixes all sensors in one array, and each has fields of its own.
        String name = fields.containsKey("seconds_elapsed") ? requireNonNullElse(fields.remove("sensor"), path) : path;

        if (!tables.containsKey(name)) {
            tables.put(name, new Table(sheet(), new LinkedHashMap<>()));
        }
        Table table = tables.get(name);
        if (row) {
            table.sheet().add(List.copyOf(fields.values()));
            return;
        }
        fields.keySet()
                .forEach(title ->
                        table.titles().putIfAbsent(title, table.titles().size()));
        table.sheet()
                .add(table.titles().keySet().stream()
                        .map(title -> fields.getOrDefault(title, ""))
                        .toList());
    }

    /** Nested names are joined, and three values in an array are x, y and z. */
    private void flatten(String path, Map<String, String> fields) {
        if (fields.size() > Limits.CHANNELS) {
            throw UnreadableException.tooLarge(
                    "At line " + parser.currentLocation().getLineNr() + ": a record has more than " + Limits.CHANNELS
                            + " values. Give one record for each sample.");
        }
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
                String name = parser.currentName();
                flatten(parser.nextToken().isStructStart() ? joined(path, name) : (path + " " + name).strip(), fields);
            }
        } else if (parser.currentToken() == JsonToken.START_ARRAY) {
            int count = 0;
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                flatten(path + " " + ++count, fields);
            }
            for (int axis = 0; count == 3 && axis < 3 && fields.containsKey(path + " " + (axis + 1)); axis++) {
                fields.put((path + " " + "xyz".charAt(axis)).strip(), fields.remove(path + " " + (axis + 1)));
            }
        } else {
            fields.put(path, scalar());
        }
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
                    table.sheet().finish(preamble, titles),
                    entry.getKey().isEmpty() ? file.hints().name() : entry.getKey()));
        }
        for (List<String> group : columns.keySet().stream()
                .collect(Collectors.groupingBy(
                        name -> requireNonNull(columns.get(name)).rows(), TreeMap::new, Collectors.toList()))
                .values()) {
            files.add(file.unpacked(
                    Sheet.sideBySide(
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
        for (Sheet column : columns.values()) {
            column.close();
        }
    }
}
