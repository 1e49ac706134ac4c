package org.motiondex.formats.container;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Heading;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/**
 * One record of a JSON array, flattened. Nested names are joined, and an array of three values becomes x, y and z. A
 * nested array of records or rows is a <em>batch</em> of samples, and so are parallel arrays with one axis each.
 */
final class JsonRecord {
    private static final Pattern WRAPPER = Pattern.compile("(?i)data|payload|values?|samples|records|readings|rows");

    /** A round bound on the heap that one record takes, since its batches are held in memory. */
    private static final int MOST_BATCHED_VALUES = 1 << 20;

    private final JsonParser parser;
    private final Function<String, Heading> headings;
    private final Map<String, String> fields = new LinkedHashMap<>();
    private final Map<String, List<Map<String, String>>> batches = new LinkedHashMap<>();
    private int batched;

    /** Reads the record that the parser stands at. */
    JsonRecord(JsonParser parser, Function<String, Heading> headings) {
        this.parser = parser;
        this.headings = headings;
        flatten("", fields, parser.currentToken() == JsonToken.START_OBJECT);
    }

    /** Appends a name to a path. A generic wrapper, such as data or payload, is left out. */
    static String joined(String path, String name) {
        return WRAPPER.matcher(name).matches() ? path : (path + " " + name).strip();
    }

    static String scalar(JsonParser parser) {
        return parser.currentToken() == JsonToken.VALUE_NULL ? "" : parser.getString();
    }

    /** The record's fields outside its batches. */
    Map<String, String> fields() {
        return fields;
    }

    /** Each batch's samples, by its name. */
    Map<String, List<Map<String, String>>> batches() {
        return batches;
    }

    private void flatten(String path, Map<String, String> into, boolean mayBatch) {
        if (into.size() > Limits.CHANNELS || batched > MOST_BATCHED_VALUES) {
            throw UnreadableException.tooLarge(
                    "At line " + parser.currentLocation().getLineNr() + ": a record has more than " + Limits.CHANNELS
                            + " values, or over a million in batches. Give one record for each sample.");
        }
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
                String name = parser.currentName();
                flatten(
                        parser.nextToken().isStructStart() ? joined(path, name) : (path + " " + name).strip(),
                        into,
                        mayBatch);
            }
        } else if (parser.currentToken() == JsonToken.START_ARRAY) {
            flattenArray(path, into, mayBatch);
        } else {
            into.put(path, scalar(parser));
        }
    }

    private void flattenArray(String path, Map<String, String> into, boolean mayBatch) {
        boolean ofSamples = parser.nextToken().isStructStart();
        boolean ofOneAxis = !ofSamples
                && (!headings.apply(path).axis().isEmpty()
                        || headings.apply(path).role() == Heading.Role.TIME);
        int count = 0;
        for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
            count++;
            if (mayBatch && (ofSamples || ofOneAxis)) {
                List<Map<String, String>> batch =
                        batches.computeIfAbsent(ofSamples ? path : "", name -> new ArrayList<>());
                if (batch.size() < count) {
                    batch.add(new LinkedHashMap<>());
                }
                flatten(ofSamples ? "" : path, batch.get(count - 1), false);
                batched += ofSamples ? Math.max(1, batch.get(count - 1).size()) : 1;
            } else {
                flatten(path + " " + count, into, false);
            }
        }
        for (int axis = 0; count == 3 && axis < 3 && into.containsKey(path + " " + (axis + 1)); axis++) {
            into.put((path + " " + "xyz".charAt(axis)).strip(), into.remove(path + " " + (axis + 1)));
        }
    }
}
