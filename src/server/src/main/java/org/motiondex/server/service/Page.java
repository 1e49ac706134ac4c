package org.motiondex.server.service;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One page of a list.
 *
 * @param type the class of the items, whose record components are the columns of the CSV form
 * @param next the cursor of the next page, or null on the last
 * @param warnings what the list leaves out, and why
 * @param total the number of matches, in the lists of matches and proposals that give it; otherwise null
 */
public record Page<T extends Record>(
        @JsonIgnore Class<T> type,
        List<T> items,
        @Nullable String next,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> warnings,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Integer total) {
    public Page(Class<T> type, List<T> items, @Nullable String next, List<String> warnings) {
        this(type, items, next, warnings, null);
    }

    public Page(Class<T> type, List<T> items, @Nullable String next) {
        this(type, items, next, List.of());
    }

    public Page<T> warning(List<String> leftOut) {
        return new Page<>(type, items, next, leftOut, total);
    }

    public <V extends Record> Page<V> map(Class<V> viewType, Function<T, V> view) {
        return new Page<>(viewType, items.stream().map(view).toList(), next, warnings, total);
    }

    public Page<T> withTotal(@Nullable Integer count) {
        return new Page<>(type, items, next, warnings, count);
    }

    public static <T extends Record> Page<T> whole(Class<T> type, List<T> items) {
        return new Page<>(type, items, null);
    }
}
