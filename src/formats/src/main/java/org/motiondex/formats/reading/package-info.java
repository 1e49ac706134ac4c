/**
 * The module's entry point. Device files become one {@link org.motiondex.formats.reading.Reading}, in standard units on
 * a uniform sampling grid.
 *
 * <pre>{@code
 * try (Reading reading = Reading.of(List.of(new DeviceFile(path, Hints.NONE)), scratchFolder)) {
 *     Signal start = reading.read(new Interval(0, 10));
 * }
 * }</pre>
 *
 * Each feed's stamps are repaired, its rows sorted, its rate measured and its gaps found. Every step streams, so
 * memory does not grow with the file. Samples wait in temporary files until the reading is closed. Several threads may
 * read them.
 */
@NullMarked
package org.motiondex.formats.reading;

import org.jspecify.annotations.NullMarked;
