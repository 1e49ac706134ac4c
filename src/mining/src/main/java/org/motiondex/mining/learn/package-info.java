/**
 * General classifiers over rows of numbers. Smile fits those that it has, and each is then kept as plain numbers, so a
 * model file never holds a library's objects. All are immutable, and the same rows and seed give the same one.
 *
 * <pre>{@code float[] shares = Forest.random(rows, seed).shares(features);}</pre>
 */
@NullMarked
package org.motiondex.mining.learn;

import org.jspecify.annotations.NullMarked;
