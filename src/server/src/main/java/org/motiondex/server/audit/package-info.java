/**
 * The log of which token uploaded, read, exported or deleted which recording. An entry for a change is written in the
 * change's transaction, and one for a read before the answer.
 */
@NullMarked
package org.motiondex.server.audit;

import org.jspecify.annotations.NullMarked;
