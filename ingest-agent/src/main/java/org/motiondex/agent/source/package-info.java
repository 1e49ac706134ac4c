/**
 * Finds recordings in files, folders and data sets, and never changes them.
 */
@NullMarked
package org.motiondex.agent.source;

import org.jspecify.annotations.NullMarked;
