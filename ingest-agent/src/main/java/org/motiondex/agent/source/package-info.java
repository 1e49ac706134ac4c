/**
 * Finds recordings in files, folders and data sets, once or by watching a folder. It never changes them.
 */
@NullMarked
package org.motiondex.agent.source;

import org.jspecify.annotations.NullMarked;
