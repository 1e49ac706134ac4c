/**
 * Measures that need no trained model: walking bouts, wear time and the level of activity. An
 * {@link org.motiondex.mining.activity.ActivitySummary} holds those for one recording, and a
 * {@link org.motiondex.mining.activity.Diary} adds up a subject's summaries and matches by local time.
 *
 * <pre>{@code List<Bout> bouts = Gait.of(source, null).orElseThrow().bouts(List.of(source.span()));}</pre>
 *
 * The gait measures are for research, and are not clinically validated.
 */
@NullMarked
package org.motiondex.mining.activity;

import org.jspecify.annotations.NullMarked;
