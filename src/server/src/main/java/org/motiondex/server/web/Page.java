package org.motiondex.server.web;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One page of a list.
 *
 * @param type its record components are the columns of the CSV form
 * @param next the cursor of the next page, or null on the last
 */
public record Page<T extends Record>(
        @JsonIgnore Class<T> type, List<T> items, @Nullable String next) {
    public static <T extends Record> Page<T> whole(Class<T> type, List<T> items) {
        return new Page<>(type, items, null);
    }
}
