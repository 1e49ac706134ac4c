/**
 * Linear algebra and clustering, on float arrays. Regression and principal components work on the matrix of dot products
 * between rows, because there are far more n-grams than trials.
 *
 * <pre>{@code float[][] products = SparseRow.products(rows, mean);}</pre>
 *
 * Commons Math does the small decompositions. Each class that is written here instead says why, and its test uses a
 * library as the oracle where one has the method. The times that they quote were taken on the data set hapt.
 * Parallel loops add in a fixed order, so results do not depend on the number of cores.
 */
@NullMarked
package org.motiondex.mining.math;

import org.jspecify.annotations.NullMarked;
