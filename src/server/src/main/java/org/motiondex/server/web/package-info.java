/**
 * The API's conventions, shared by every route: errors as RFC 9457 problems, lists as pages in JSON or CSV, and bodies
 * that are read by their content.
 *
 * <pre>{@code throw Problem.notFound("There is no job " + id + ". List them with GET /collections/{c}/jobs.");}</pre>
 */
@NullMarked
package org.motiondex.server.web;

import org.jspecify.annotations.NullMarked;
