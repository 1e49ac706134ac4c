package org.motiondex.mining.transcript;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PrimitiveTest {
    @Test
    void numbersTellApartThoseThatTheWordsDoNot() {
        assertThat(Primitive.distinguished(List.of(
                        new Primitive('a', 9.61, 0.5, 0, "high"),
                        new Primitive('b', 9.64, 0.5, 0, "high"),
                        new Primitive('c', 1.0, 0.5, 0, "low"),
                        new Primitive('d', null, 1, 2, "steady"),
                        new Primitive('e', null, 1, 2, "steady"))))
                .extracting(Primitive::description)
                .containsExactly(
                        "high (level 9.61, slope 0.5, bend 0.0)",
                        "high (level 9.64, slope 0.5, bend 0.0)",
                        "low",
                        "steady (number 4)",
                        "steady (number 5)");
    }
}
