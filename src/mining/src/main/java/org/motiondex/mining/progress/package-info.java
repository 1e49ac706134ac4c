/**
 * Long work that reports how far it is and can be cancelled.
 *
 * <pre>{@code List<Transcripts> all = progress.part(0, 0.5).map(examples.size(), i -> transcribe(i));}</pre>
 */
@NullMarked
package org.motiondex.mining.progress;

import org.jspecify.annotations.NullMarked;
