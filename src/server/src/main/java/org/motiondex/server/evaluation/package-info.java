/**
 * Evaluations as jobs, their results as tables, and what the published methods show of themselves: density maps, the
 * tree for a sensor node, and the bytes that each way of sending needs.
 */
@NullMarked
package org.motiondex.server.evaluation;

import org.jspecify.annotations.NullMarked;
