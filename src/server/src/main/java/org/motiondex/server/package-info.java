/**
 * The server: storage in PostgreSQL, jobs, REST and tokens. Each package below is one capability whose routes parse a
 * request, call a service or a store, and render the answer. {@link org.motiondex.server.Motiondex} is the command
 * line, and {@link org.motiondex.server.Server} starts it all.
 */
@NullMarked
package org.motiondex.server;

import org.jspecify.annotations.NullMarked;
