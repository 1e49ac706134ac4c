/**
 * A recording as its files give it, before time stamps are repaired and rows are sorted. Every format's reader writes
 * rows into the <em>feeds</em> of a {@link org.motiondex.formats.draft.Draft}. A feed holds one sensor's rows, each
 * with a <em>stamp</em>: its time in the file's own ticks.
 *
 * <pre>{@code draft.feed(clock, headings, hints).add(stamp, values);}</pre>
 *
 * Rows wait in {@link org.motiondex.formats.draft.SpillBuffer}s, which go to a temporary file once they are long. A
 * draft belongs to one thread.
 */
@NullMarked
package org.motiondex.formats.draft;

import org.jspecify.annotations.NullMarked;
