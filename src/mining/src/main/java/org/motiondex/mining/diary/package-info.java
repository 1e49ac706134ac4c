/**
 * What happened when. A {@link org.motiondex.mining.diary.ActivitySummary} holds a recording's activity, wear and walking, and
 * depends on no model. A {@link org.motiondex.mining.diary.Diary} adds up a subject's summaries and matches by local time.
 */
@NullMarked
package org.motiondex.mining.diary;

import org.jspecify.annotations.NullMarked;
