/**
 * Changes to what a collection holds. {@link org.motiondex.server.ingest.Ingester} adds recordings,
 * {@link org.motiondex.server.ingest.Corrector} corrects them, and {@code Eraser} deletes them. Each change is one
 * transaction that also updates the active model's index entries. So it is durable and searchable when it returns, or
 * has not happened at all.
 */
@NullMarked
package org.motiondex.server.ingest;

import org.jspecify.annotations.NullMarked;
