package org.motiondex.server.access;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class CallerRoutes {
    record CallerView(String name, String role, @Nullable String collection, List<String> rights) {}

    @Needs(Right.ANY)
    @GetMapping("/api/v1/caller")
    CallerView read(Caller caller) {
        return new CallerView(
                caller.name(),
                caller.role().id(),
                caller.collection(),
                Arrays.stream(Right.values())
                        .filter(caller.role()::has)
                        .map(right -> right.name().toLowerCase(Locale.ROOT))
                        .toList());
    }
}
