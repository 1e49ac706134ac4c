/** Removes the names that a correction or an erasure has made obsolete, from wherever they were copied to. */
@NullMarked
package org.motiondex.server.privacy;

import org.jspecify.annotations.NullMarked;
