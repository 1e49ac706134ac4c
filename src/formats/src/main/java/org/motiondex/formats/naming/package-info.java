/**
 * What columns and units mean, however they are spelled.
 *
 * <pre>{@code Heading.parse("Left Wrist Accelerometer X (g)").channel() // left-wrist.acc.x}</pre>
 */
@NullMarked
package org.motiondex.formats.naming;

import org.jspecify.annotations.NullMarked;
