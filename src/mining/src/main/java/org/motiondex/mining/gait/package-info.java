/**
 * Walking bouts and their measures, from one accelerometer on the trunk or a leg in any orientation. The measures are for
 * research, and are not clinically validated.
 *
 * <pre>{@code List<Bout> bouts = Gait.of(source, null).orElseThrow().bouts(List.of(source.span()));}</pre>
 */
@NullMarked
package org.motiondex.mining.gait;

import org.jspecify.annotations.NullMarked;
