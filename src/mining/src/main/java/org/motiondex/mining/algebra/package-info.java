/**
 * The linear algebra that training needs, on float arrays: sparse rows, their matrix of dot products, ridge regression
 * and principal components. Both methods work on that matrix, because there are far more n-grams than trials.
 *
 * <pre>{@code float[][] products = SparseRow.products(rows, mean);}</pre>
 *
 * Parallel loops add in a fixed order, so results do not depend on the number of cores.
 */
@NullMarked
package org.motiondex.mining.algebra;

import org.jspecify.annotations.NullMarked;
