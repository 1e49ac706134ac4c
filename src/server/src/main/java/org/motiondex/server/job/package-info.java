/**
 * Long work, queued in PostgreSQL. Each server runs one job at a time on all its cores, and each collection has at most
 * one running. A running job sends heartbeats; one whose server falls silent is queued again.
 *
 * <pre>{@code Job job = runner.submit(collection, TrainingTask.KIND, request);}</pre>
 */
@NullMarked
package org.motiondex.server.job;

import org.jspecify.annotations.NullMarked;
