/**
 * Text as devices and spreadsheets write it: lines in any encoding, cells between any separator, and the numbers and
 * dates in them. It works on bytes and allocates nothing for a row of numbers.
 *
 * <pre>{@code while (lines.next()) { cells.split(lines); double x = numbers.parse(cells, 1); }}</pre>
 *
 * Each object belongs to one thread.
 */
@NullMarked
package org.motiondex.formats.text;

import org.jspecify.annotations.NullMarked;
