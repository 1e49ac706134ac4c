package org.motiondex.agent.send;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.http.HttpHeaders;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.motiondex.agent.console.Failure;
import tools.jackson.databind.json.JsonMapper;

class BackoffTest {
    @Test
    void waitsGrowToAMinuteAndDiffer() {
        Backoff backoff = new Backoff();
        List<Long> waits = Stream.generate(() -> backoff.next(new Failure("")).toMillis())
                .limit(40)
                .toList();
        assertThat(waits.subList(0, 7)).isSorted().allMatch(wait -> wait >= 250);
        assertThat(new HashSet<>(waits.subList(8, 40)))
                .hasSizeGreaterThan(20)
                .allMatch(wait -> wait >= 30_000 && wait <= 60_000);
    }

    @Test
    void theServersWishIsHonouredInEitherForm() {
        for (String wish : List.of(
                "600",
                DateTimeFormatter.RFC_1123_DATE_TIME.format(
                        ZonedDateTime.now(ZoneOffset.UTC).plusMinutes(10)))) {
            Connection.Answer busy = new Connection.Answer(
                    503,
                    HttpHeaders.of(Map.of("Retry-After", List.of(wish)), (name, value) -> true),
                    JsonMapper.shared().missingNode());
            assertThatThrownBy(busy::orFail)
                    .isInstanceOfSatisfying(
                            Unavailable.class,
                            e -> assertThat(new Backoff().next(e)).isGreaterThan(Duration.ofMinutes(5)));
        }
    }
}
