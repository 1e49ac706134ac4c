package org.motiondex.mining.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.constraints.Size;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.motiondex.mining.SeededProperty;

class EnvelopeTest {
    private static final Envelope ENVELOPE = new Envelope("TEST", "test", 1, 2);

    @SeededProperty
    void decodingUndoesEncoding(
            @ForAll int number,
            @ForAll boolean flag,
            @ForAll double real,
            @ForAll String text,
            @ForAll byte[] bytes,
            @ForAll int[] integers,
            @ForAll float[] floats,
            @ForAll @Size(max = 20) List<String> texts) {
        SortedMap<String, Integer> map = new TreeMap<>();
        texts.forEach(key -> map.put(key, key.length()));
        Decoder in = ENVELOPE.open(ENVELOPE.seal(out -> {
            out.integer(number);
            out.flag(flag);
            out.real(real);
            out.text(text);
            out.bytes(bytes);
            out.integers(integers);
            out.matrix(new float[][] {floats, {Float.NaN}, {}});
            out.list(texts, out::text);
            out.map(map, out::integer);
            out.optional(Optional.of(number), out::integer);
            out.optional(Optional.<Integer>empty(), out::integer);
        }));
        assertThat(in.version()).isEqualTo(2);
        assertThat(List.of(in.integer(), in.flag(), in.real(), in.text())).isEqualTo(List.of(number, flag, real, text));
        assertThat(in.bytes()).isEqualTo(bytes);
        assertThat(in.integers()).isEqualTo(integers);
        assertThat(Arrays.deepEquals(in.matrix(), new float[][] {floats, {Float.NaN}, {}}))
                .isTrue();
        assertThat(in.list(in::text)).isEqualTo(texts);
        assertThat(in.map(in::integer)).isEqualTo(map);
        assertThat(List.of(in.flag(), in.integer(), in.flag())).isEqualTo(List.of(true, number, false));
        assertDamaged(in::flag);
    }

    @SeededProperty
    void anyChangedBitAndAnyCutIsDamage(@ForAll byte[] content, @ForAll Random random) {
        byte[] stored = ENVELOPE.seal(out -> out.bytes(content));
        assertDamaged(() -> ENVELOPE.open(Arrays.copyOf(stored, random.nextInt(stored.length))));
        stored[random.nextInt(stored.length)] ^= (byte) (1 << random.nextInt(8));
        assertDamaged(() -> ENVELOPE.open(stored));
    }

    @SeededProperty
    void aLengthThatPassesTheEndIsDamageAndIsNotAllocated(@ForAll int length) {
        Assume.that(length != 0);
        assertDamaged(ENVELOPE.open(ENVELOPE.seal(out -> out.integer(length)))::floats);
    }

    @Test
    void bytesOfAnotherKindAreDamage() {
        assertDamaged(() -> ENVELOPE.open(new Envelope("ELSE", "other", 1, 2).seal(out -> {})));
    }

    private static void assertDamaged(ThrowingCallable reading) {
        assertThatThrownBy(reading)
                .isInstanceOfSatisfying(
                        StoredDataException.class,
                        e -> assertThat(e.fault()).isEqualTo(StoredDataException.Fault.DAMAGED));
    }
}
