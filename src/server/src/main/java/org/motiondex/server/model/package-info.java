/**
 * Stored models, and each recording's entry in their indexes. A model never changes, so once read it is kept in memory.
 *
 * <pre>{@code Model model = models.load(collection.requireModel());}</pre>
 */
@NullMarked
package org.motiondex.server.model;

import org.jspecify.annotations.NullMarked;
