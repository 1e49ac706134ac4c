package org.motiondex.server.access;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Paging;
import org.motiondex.server.web.JsonBodies;
import org.springframework.boot.web.server.context.WebServerInitializedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/tokens")
class TokenRoutes {
    private final TokenStore tokens;

    record Wanted(
            @Nullable String name,
            @Nullable String role,
            @Nullable String collection) {}

    record Created(
            UUID id, String name, String role, @Nullable String collection, Instant createdAt, String token) {}

    TokenRoutes(TokenStore tokens) {
        this.tokens = tokens;
    }

    @EventListener(WebServerInitializedEvent.class)
    void showFirstAdminToken() {
        tokens.firstAdminToken()
                .ifPresent(secret -> System.out.println(
                        "The admin token is shown only this once. Keep it safe:\n\n    " + secret + "\n"));
    }

    @Needs(Right.ADMIN)
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    Created create(InputStream body, Caller caller) throws IOException {
        Wanted wanted = JsonBodies.read(
                body, Wanted.class, "{\"name\": \"ward 3\", \"role\": \"upload-only\", \"collection\": \"study\"}");
        Role role = Role.of(wanted.role());
        String collection = Checks.text("collection", wanted.collection());
        caller.requireReach(collection);
        String secret = Secrets.create();
        TokenStore.Token token = tokens.create(
                requireNonNullElse(Checks.text("name", wanted.name()), role.id()), role, collection, secret);
        return new Created(token.id(), token.name(), token.role(), token.collection(), token.createdAt(), secret);
    }

    @Needs(Right.ADMIN)
    @GetMapping
    Page<TokenStore.Token> list(Caller caller, Paging paging) {
        return tokens.list(caller.collection(), paging);
    }

    @Needs(Right.ADMIN)
    @DeleteMapping("/{token}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void revoke(@PathVariable UUID token) {
        tokens.revoke(token);
    }
}
