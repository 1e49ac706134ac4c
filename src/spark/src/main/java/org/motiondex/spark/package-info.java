/**
 * The Spark job: the server's readers and mining over many files, one task for each, with the results as Parquet. It
 * has no database; the output folder says which files are finished.
 *
 * <pre>{@code new Cohort(session, job, store, output).run(glob, null);}</pre>
 */
@NullMarked
package org.motiondex.spark;

import org.jspecify.annotations.NullMarked;
