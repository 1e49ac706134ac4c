/**
 * The inputs of a reading: files, the caller's parameters for them, and the limits on both. Also the exception that
 * refuses a file.
 *
 * <pre>{@code new DeviceFile(path, Hints.parse(Map.of("rate", "50")))}</pre>
 */
@NullMarked
package org.motiondex.formats.input;

import org.jspecify.annotations.NullMarked;
