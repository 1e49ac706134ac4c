/**
 * Training as a job: fit a model on the collection, put every recording in its index, and make it active in one step.
 * Until that step the earlier model answers.
 */
@NullMarked
package org.motiondex.server.training;

import org.jspecify.annotations.NullMarked;
