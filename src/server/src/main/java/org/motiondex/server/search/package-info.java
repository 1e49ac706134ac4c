/**
 * The questions that people ask: what movement is this, where else does it occur, where does a template match. Routes
 * here turn a request into a query, put it to the live index, and name the recordings in its answer.
 */
@NullMarked
package org.motiondex.server.search;

import org.jspecify.annotations.NullMarked;
