/**
 * The API's conventions, shared by every route: errors as RFC 9457 problems, lists as pages in JSON or CSV, and bodies
 * that are read by their content. Only routes, and the filters, interceptors and arguments around them, may use this
 * package.
 */
@NullMarked
package org.motiondex.server.web;

import org.jspecify.annotations.NullMarked;
