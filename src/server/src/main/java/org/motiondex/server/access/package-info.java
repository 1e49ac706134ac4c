/**
 * Who may do what. A filter turns the bearer token into a {@link org.motiondex.server.access.Caller} and refuses
 * requests without one. Each route then says what it needs, and one interceptor checks that, and that everything named
 * in the path lies within the token's collection:
 *
 * <pre>{@code @Needs(Right.READ) @GetMapping("/recordings/{recording}")}</pre>
 *
 * A route without that annotation is open to nobody. The {@link org.motiondex.server.access.AuditLog} notes what each
 * token did.
 */
@NullMarked
package org.motiondex.server.access;

import org.jspecify.annotations.NullMarked;
