package org.motiondex.mining.model;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.Refusal;

/** A method's options as a caller gave them. Reading an option validates it and records its effective value. */
public final class Options {
    private final Map<String, ?> given;
    private final SortedMap<String, Object> effective = new TreeMap<>();

    public Options(Map<String, ?> given) {
        this.given = given;
    }

    public int integer(String name, int fallback, int least, int most) {
        Object value = valueOr(name, fallback);
        if (value instanceof Number n
                && n.doubleValue() == n.intValue()
                && n.intValue() >= least
                && n.intValue() <= most) {
            effective.put(name, n.intValue());
            return n.intValue();
        }
        throw invalid(name, "a whole number from " + least + " to " + most);
    }

    public double real(String name, double fallback, double least, double most) {
        if (valueOr(name, fallback) instanceof Number n && n.doubleValue() >= least && n.doubleValue() <= most) {
            effective.put(name, n.doubleValue());
            return n.doubleValue();
        }
        throw invalid(name, "a number from " + least + " to " + most);
    }

    public boolean flag(String name, boolean fallback) {
        if (valueOr(name, fallback) instanceof Boolean flag) {
            effective.put(name, flag);
            return flag;
        }
        throw invalid(name, "true or false");
    }

    /** One of an enumeration's constants, written in lower case with hyphens. */
    public <E extends Enum<E>> E choice(String name, E fallback) {
        List<E> constants = List.of(fallback.getDeclaringClass().getEnumConstants());
        List<String> words = constants.stream()
                .map(c -> c.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        int chosen = words.indexOf(
                valueOr(name, words.get(constants.indexOf(fallback))).toString());
        if (chosen < 0) {
            throw invalid(name, "one of " + String.join(", ", words));
        }
        effective.put(name, words.get(chosen));
        return constants.get(chosen);
    }

    /** A share from 0 to 1, or null for the word {@code learned}. */
    public @Nullable Double shareOrLearned(String name, Object fallback) {
        Object value = valueOr(name, fallback);
        effective.put(name, value);
        if (value instanceof Number n && n.doubleValue() >= 0 && n.doubleValue() <= 1) {
            return n.doubleValue();
        }
        if ("learned".equals(value)) {
            return null;
        }
        throw invalid(name, "a number from 0 to 1, or \"learned\"");
    }

    public String text(String name, String fallback) {
        if (valueOr(name, fallback) instanceof String text && text.indexOf(0) < 0) {
            effective.put(name, text);
            return text;
        }
        throw invalid(name, "text");
    }

    /** A list of texts; empty when it is not given. */
    public List<String> texts(String name) {
        effective.put(name, valueOr(name, List.of()));
        return texts(name, valueOr(name, List.of()));
    }

    private List<String> texts(String name, Object value) {
        if (value instanceof List<?> list
                && list.stream().allMatch(item -> item instanceof String text && text.indexOf(0) < 0)) {
            return list.stream().map(String::valueOf).toList();
        }
        throw invalid(name, "labels or names as lists of texts");
    }

    /** Reads an option that lists the labels of each group, and returns a map from each label to its group. */
    public Map<String, String> grouping(String name) {
        String form = "each label at most once, as in {\"stairs\": [\"upstairs\", \"downstairs\"]}";
        if (!(valueOr(name, Map.of()) instanceof Map<?, ?> groups)) {
            throw invalid(name, form);
        }
        Map<String, String> groupOf = new HashMap<>();
        groups.forEach((group, labels) -> texts(name, labels).forEach(label -> {
            if (groupOf.put(label, group.toString()) != null || group.toString().indexOf(0) >= 0) {
                throw invalid(name, form);
            }
        }));
        effective.put(name, groups);
        return groupOf;
    }

    public long seed() {
        return integer("seed", 1, 0, Integer.MAX_VALUE);
    }

    /** Every option that was read, with its value. Refuses an option that was given but never read, as unknown. */
    public SortedMap<String, Object> effective() {
        for (String name : given.keySet()) {
            if (!effective.containsKey(name)) {
                throw Refusal.invalid("This method has no option \"" + name + "\". Its options are "
                        + String.join(", ", effective.keySet()) + ".");
            }
        }
        return effective;
    }

    private Object valueOr(String name, Object fallback) {
        Object value = given.get(name);
        return value == null ? fallback : value;
    }

    private Refusal invalid(String name, String expected) {
        return Refusal.invalid("The option \"" + name + "\" is " + given.get(name) + ". Give " + expected + ".");
    }
}
