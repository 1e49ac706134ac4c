/**
 * Stored bytes. Everything that outlives the process is sealed in an {@link org.motiondex.mining.codec.Envelope}
 * that carries a kind, a version and a checksum, and is plain data, never Java serialisation:
 *
 * <pre>{@code byte[] stored = ENVELOPE.seal(out -> out.floats(values));}</pre>
 *
 * Encoders and decoders belong to one thread.
 */
@NullMarked
package org.motiondex.mining.codec;

import org.jspecify.annotations.NullMarked;
