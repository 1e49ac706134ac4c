/**
 * What a caller hands in: files, the parameters that say what a file does not, the limits on both, and the refusal that
 * comes back when a file cannot be read.
 *
 * <pre>{@code new DeviceFile(path, Hints.parse(Map.of("rate", "50")))}</pre>
 */
@NullMarked
package org.motiondex.formats.input;

import org.jspecify.annotations.NullMarked;
