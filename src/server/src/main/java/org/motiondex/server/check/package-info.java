/**
 * Verifies all that is stored against the uploaded bytes, and rebuilds what derives from them. It may run beside a server.
 */
@NullMarked
package org.motiondex.server.check;

import org.jspecify.annotations.NullMarked;
