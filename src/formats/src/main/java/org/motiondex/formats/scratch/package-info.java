/**
 * Series too long for memory. A {@link org.motiondex.formats.scratch.SpillBuffer} is written once from start to end and read at
 * will; its pages stay on the heap while they are few, and go to a temporary file after that.
 *
 * <pre>{@code SpillBuffer times = scratch.doubles();}</pre>
 *
 * A buffer belongs to one thread. Pages may be read from several.
 */
@NullMarked
package org.motiondex.formats.scratch;

import org.jspecify.annotations.NullMarked;
