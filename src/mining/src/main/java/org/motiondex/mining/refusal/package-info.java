/**
 * The one exception by which mining turns a request down.
 */
@NullMarked
package org.motiondex.mining.refusal;

import org.jspecify.annotations.NullMarked;
