package org.motiondex.agent.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;

class RecordOptionsTest {
    private static RecordOptions options(String send, String offsets) {
        return new RecordOptions(Map.of("units", "acc:1/64g", "offsets", offsets), 600, send, null, 60);
    }

    @Test
    void featuresRefuseAnOffsetThatTheyWouldIgnore() {
        assertThat(options("features", "gyro:1.5,acc:127.5").checked().offset("acc"))
                .isEqualTo(127.5);
        assertThat(options("raw", "acc.x:127").checked().isRaw()).isTrue();
        assertThatThrownBy(options("features", "gyro:0,acc.x:127")::checked).hasMessageContaining("such as acc:127");
    }
}
