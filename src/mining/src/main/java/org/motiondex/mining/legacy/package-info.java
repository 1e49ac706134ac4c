/**
 * What only models of the first file format need, so that they keep giving the answers that they gave. Nothing trains
 * these parts. To such a model a label names either single movements, like standing up, which it finds by warping a
 * few exemplars along the signal, or something sustained, like walking, whose bouts are runs of windows.
 */
@NullMarked
package org.motiondex.mining.legacy;

import org.jspecify.annotations.NullMarked;
