/**
 * Exchanges labels with other tools. A recording's labels are read and written as files. A collection's are written as
 * a table, or with their samples as a training set.
 */
@NullMarked
package org.motiondex.server.annotation;

import org.jspecify.annotations.NullMarked;
