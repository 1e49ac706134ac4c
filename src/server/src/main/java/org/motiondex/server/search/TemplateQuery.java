package org.motiondex.server.search;

import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.search.Scope;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.ServiceException;

/**
 * Which matches of a label's template are wanted.
 *
 * @param alpha the score that a match needs, or null for the template's own threshold
 */
public record TemplateQuery(String label, @Nullable Double alpha, Scope scope) {
    /** Checks the parameters as a caller gives them. */
    public static TemplateQuery of(String label, @Nullable Double alpha, String scope) {
        Scope where = scopeOf(scope);
        return new TemplateQuery(label, alpha == null ? null : Checks.fraction("alpha", alpha), where);
    }

    static Scope scopeOf(String given) {
        return switch (given) {
            case "anywhere" -> Scope.ANYWHERE;
            case "recordings" -> Scope.RECORDINGS;
            default ->
                throw ServiceException.invalid("The parameter scope is " + UnreadableException.quote(given)
                        + ". Give anywhere or recordings.");
        };
    }
}
