package org.motiondex.server.access;

import java.security.MessageDigest;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.database.Row;
import org.motiondex.server.database.Settings;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Paging;
import org.motiondex.server.service.ServiceException;
import org.motiondex.server.service.Sha256;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Stores tokens by their hashes. Each request looks its token up, so a revocation takes effect at once. */
@Component
class TokenStore {
    private static final Caller FROM_ENVIRONMENT = new Caller(new UUID(0, 0), Settings.ADMIN_TOKEN, Role.ADMIN, null);
    private static final String SELECT =
            "SELECT t.*, c.name AS collection FROM token t LEFT JOIN collection c ON c.id = t.collection_id ";

    private final JdbcClient db;
    private final byte[] environmentHash;

    /** A token as it is listed. */
    record Token(
            UUID id,
            String name,
            String role,
            @Nullable String collection,
            Instant createdAt,
            @Nullable Instant revokedAt) {
        static Token of(Row row) {
            return new Token(
                    row.id("id"),
                    row.text("name"),
                    row.text("role"),
                    row.textOrNull("collection"),
                    row.time("created_at"),
                    row.timeOrNull("revoked_at"));
        }
    }

    TokenStore(JdbcClient db, Settings settings) {
        this.db = db;
        environmentHash = settings.adminToken() == null ? new byte[0] : Sha256.of(settings.adminToken());
    }

    /**
     * Makes an admin token and returns its secret, unless the environment or the database has one for all collections.
     */
    Optional<String> firstAdminToken() {
        if (environmentHash.length > 0
                || db.sql(
                                "SELECT EXISTS (SELECT FROM token WHERE role = 'admin' AND collection_id IS NULL AND revoked_at IS NULL)")
                        .query(Boolean.class)
                        .single()) {
            return Optional.empty();
        }
        String secret = Secrets.create();
        create("admin", Role.ADMIN, null, secret);
        return Optional.of(secret);
    }

    Optional<Caller> authenticate(String secret) {
        byte[] hash = Sha256.of(secret);
        if (MessageDigest.isEqual(hash, environmentHash)) {
            return Optional.of(FROM_ENVIRONMENT);
        }
        return db.sql(SELECT + "WHERE secret_sha256 = ? AND revoked_at IS NULL")
                .param(hash)
                .query(Row.to(row -> new Caller(
                        row.id("id"), row.text("name"), Role.of(row.text("role")), row.textOrNull("collection"))))
                .optional();
    }

    Token create(String name, Role role, @Nullable String collection, String secret) {
        Integer collectionId = collection == null
                ? null
                : db.sql("SELECT id FROM collection WHERE name = ?")
                        .param(collection)
                        .query(Integer.class)
                        .optional()
                        .orElseThrow(
                                () -> ServiceException.unusable(
                                        "There is no such collection. Create it first, with PUT /api/v1/collections/{collection}."));
        return require(db.sql(
                        "INSERT INTO token (name, role, collection_id, secret_sha256) VALUES (?, ?, ?::integer, ?) RETURNING id")
                .params(Arrays.asList(name, role.id(), collectionId, Sha256.of(secret)))
                .query(UUID.class)
                .single());
    }

    Token require(UUID id) {
        return db.sql(SELECT + "WHERE t.id = ?")
                .param(id)
                .query(Row.to(Token::of))
                .optional()
                .orElseThrow(() -> ServiceException.missing("token"));
    }

    Page<Token> list(@Nullable String collection, Paging paging) {
        var found = db.sql(SELECT + "WHERE number > ? AND (?::text IS NULL OR c.name = ?) ORDER BY number LIMIT ?")
                .params(Arrays.asList(paging.number(), collection, collection, paging.fetch()))
                .query(Row.to(row -> Map.entry(Paging.cursor(row.integer("number")), Token.of(row))))
                .list();
        return paging.page(found, Map.Entry::getKey, Token.class, Map.Entry::getValue);
    }

    void revoke(UUID id) {
        db.sql("UPDATE token SET revoked_at = coalesce(revoked_at, now()) WHERE id = ?")
                .param(require(id).id())
                .update();
    }
}
