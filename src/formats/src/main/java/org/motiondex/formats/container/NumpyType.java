package org.motiondex.formats.container;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.motiondex.formats.naming.Units;

/**
 * One of NumPy's types of value, such as {@code <f8}: the byte order, a letter for the kind, and the size.
 *
 * @param ticksASecond the resolution of a date or a duration
 */
record NumpyType(ByteOrder order, char kind, int bytes, long ticksASecond) {
    /** A round bound on the size of one value. Only strings can reach it. */
    static final int MOST_BYTES = 1024;

    private static final Pattern SPELLING =
            Pattern.compile("([<>|=])(f[248]|[iu][1248]|b1|[SU][1-9]\\d{0,2}|[Mm]8)(?:\\[([mun]?s)])?");

    /** Parses a type. Empty unless it is a number, text or time, so pickled Python objects are never loaded. */
    static Optional<NumpyType> of(String spelled) {
        Matcher parts = SPELLING.matcher(spelled);
        if (!parts.matches() || parts.group(2).matches("[Mm]8") == (parts.group(3) == null)) {
            return Optional.empty();
        }
        char kind = parts.group(2).charAt(0);
        return Optional.of(new NumpyType(
                        parts.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                        kind,
                        Integer.parseInt(parts.group(2).substring(1)) * (kind == 'U' ? 4 : 1),
                        Math.round(1
                                / Units.factor(requireNonNullElse(parts.group(3), "s"), "s")
                                        .orElseThrow())))
                .filter(type -> type.bytes <= MOST_BYTES);
    }

    /** The value at a position, as a table's cell. */
    String text(ByteBuffer buffer, int at) {
        buffer.order(order);
        return switch (kind) {
            case 'f' ->
                bytes == 8
                        ? Variables.text(buffer.getDouble(at))
                        : Float.toString(bytes == 4 ? buffer.getFloat(at) : half(buffer.getShort(at)));
            case 'u' -> Long.toUnsignedString(whole(buffer, at) & (-1L >>> (Long.SIZE - Byte.SIZE * bytes)));
            case 'S', 'U' ->
                (kind == 'S' ? UTF_8 : Charset.forName(order == ByteOrder.BIG_ENDIAN ? "UTF-32BE" : "UTF-32LE"))
                        .decode(buffer.slice(at, bytes))
                        .toString()
                        .replace("\0", "");
            case 'M' -> TsvBuilder.dateTime(buffer.getLong(at), ticksASecond);
            case 'm' -> Double.toString((double) buffer.getLong(at) / ticksASecond);
            default -> Long.toString(whole(buffer, at));
        };
    }

    private long whole(ByteBuffer buffer, int at) {
        return bytes == 1
                ? buffer.get(at)
                : bytes == 2 ? buffer.getShort(at) : bytes == 4 ? buffer.getInt(at) : buffer.getLong(at);
    }

    /** IEEE's float of 16 bits: a sign, five bits of exponent and ten of fraction. */
    private static float half(short bits) {
        int exponent = (bits >> 10) & 31;
        float size = exponent == 31
                ? Float.NaN
                : Math.scalb((float) ((bits & 0x3ff) + (exponent == 0 ? 0 : 0x400)), Math.max(1, exponent) - 25);
        return bits < 0 ? -size : size;
    }
}
