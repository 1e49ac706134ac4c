/**
 * A recording as its files give it, before it is put in order. Every format's reader writes rows into the <em>feeds</em>
 * of a {@link org.motiondex.formats.draft.Draft}: one feed for each sensor, stamped by a clock in the file's own ticks.
 *
 * <pre>{@code draft.feed(clock, headings, hints).add(stamp, values);}</pre>
 *
 * Rows wait in {@link org.motiondex.formats.draft.SpillBuffer}s, which go to a temporary file once they are long. A draft
 * belongs to one thread.
 */
@NullMarked
package org.motiondex.formats.draft;

import org.jspecify.annotations.NullMarked;
