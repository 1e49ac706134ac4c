/**
 * Resumable uploads by tus 1.0.0: the core protocol, and the extensions creation, checksum, termination and expiration.
 * The bytes wait in the database, so any server can go on with an upload. An upload's offset reaches its length only
 * when its recording is stored.
 */
@NullMarked
package org.motiondex.server.tus;

import org.jspecify.annotations.NullMarked;
