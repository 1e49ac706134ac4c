/**
 * Readers of binary formats that hold samples in blocks. Each streams its file into a draft, and reports a block that
 * it has to skip.
 *
 * <pre>{@code if (Cwa.recognises(head)) { Cwa.read(file, draft); }}</pre>
 */
@NullMarked
package org.motiondex.formats.binary;

import org.jspecify.annotations.NullMarked;
