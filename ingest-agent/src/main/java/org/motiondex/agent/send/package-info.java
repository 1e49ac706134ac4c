/**
 * Sends recordings to a server, small ones whole and large ones by tus. Sending again stores nothing twice, so any
 * failure is met by trying again. One thread uses a sender.
 *
 * <pre>{@code Backoff.retry(() -> new Sender(connection, false).send(upload, sent -> {}));}</pre>
 */
@NullMarked
package org.motiondex.agent.send;

import org.jspecify.annotations.NullMarked;
