/**
 * The data folder and the connection to PostgreSQL: an outside one when {@code MOTIONDEX_DATABASE_URL} names it, and
 * else an embedded one that lives in the folder.
 */
@NullMarked
package org.motiondex.server.database;

import org.jspecify.annotations.NullMarked;
