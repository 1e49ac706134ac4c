/**
 * Measures a method on labelled trials. Each trial is cut out of its recording first, so nothing that a model is fitted
 * on, labelled or not, holds a sample of a test trial.
 *
 * <pre>{@code EvaluationReport report = new Evaluation("radio", methodOptions, plan).run(corpus, progress);}</pre>
 */
@NullMarked
package org.motiondex.mining.evaluation;

import org.jspecify.annotations.NullMarked;
