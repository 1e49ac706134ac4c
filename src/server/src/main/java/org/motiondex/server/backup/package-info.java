/** Backups of the whole database, as one file that does not depend on the version of PostgreSQL. */
@NullMarked
package org.motiondex.server.backup;

import org.jspecify.annotations.NullMarked;
