/**
 * The server: storage in PostgreSQL, jobs, REST and tokens. Each package below is one capability with its routes and its
 * SQL. {@link org.motiondex.server.Motiondex} is the command line, and {@link org.motiondex.server.Server} starts it all.
 */
@NullMarked
package org.motiondex.server;

import org.jspecify.annotations.NullMarked;
