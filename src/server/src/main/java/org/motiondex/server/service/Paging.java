package org.motiondex.server.service;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Which page of a list a caller asks for. */
public record Paging(@Nullable String after, int limit) {
    // The default and the largest page size. They are rules of thumb: larger pages need fewer requests and more heap.
    private static final int USUAL = 1000;
    private static final int MOST = 10_000;

    /** Parses a cursor and a limit as the caller wrote them. Either may be null. */
    public static Paging of(@Nullable String after, @Nullable String givenLimit) {
        String limit = requireNonNullElse(givenLimit, Integer.toString(USUAL));
        if (!limit.matches("\\d{1,9}")) {
            throw ServiceException.invalid(
                    "The parameter limit is not a whole number. Give one from 1 to " + MOST + ".");
        }

        return new Paging(
                after == null || after.isEmpty() ? null : after,
                Checks.within("limit", Integer.parseInt(limit), 1, MOST));
    }

    /** How many items to fetch: one more than the limit, which shows whether there is a next page. */
    public int fetch() {
        return limit + 1;
    }

    /** The cursor as the given count of numbers; zeros on the first page. */
    public long[] numbers(int count) {
        if (after == null) {
            return new long[count];
        }
        if (!after.matches("[0-9a-f]{1,16}(-[0-9a-f]{1,16}){" + (count - 1) + "}")) {
            throw ServiceException.invalid(
                    "The parameter after is not a cursor of this list. Pass the value of next from the page before.");
        }
        return Arrays.stream(after.split("-"))
                .mapToLong(part -> Long.parseUnsignedLong(part, 16))
                .toArray();
    }

    /** Reads one of the cursor's numbers as a time in seconds. The number holds the bits of a double. */
    public double time(int position, int count) {
        double time = Double.longBitsToDouble(numbers(count)[position]);
        return time > 0 ? time : 0;
    }

    public long number() {
        return numbers(1)[0];
    }

    public static String cursor(long... numbers) {
        return Arrays.stream(numbers).mapToObj(Long::toHexString).collect(Collectors.joining("-"));
    }

    /** The page of up to {@link #fetch()} items that were found after the cursor. */
    public <S, T extends Record> Page<T> page(
            List<S> found, Function<S, String> cursor, Class<T> type, Function<S, T> view) {
        return new Page<>(
                type,
                found.stream().limit(limit).map(view).toList(),
                found.size() > limit ? cursor.apply(found.get(limit - 1)) : null);
    }

    /** Cuts the page out of a list that is wholly in memory. The cursor is a position in that list. */
    public <T extends Record> Page<T> slice(Class<T> type, List<T> all) {
        int from = (int) Math.max(0, Math.min(all.size(), number()));
        int to = Math.min(all.size(), from + limit);
        return new Page<>(type, all.subList(from, to), to < all.size() ? cursor(to) : null);
    }
}
