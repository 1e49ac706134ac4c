/**
 * What the server's stores and services share, none of which knows HTTP: the
 * {@link org.motiondex.server.service.ServiceException} by which they refuse, checks of arguments, pages of lists,
 * received files, and admission control.
 *
 * <pre>{@code
 * throw ServiceException.notFound("There is no job " + id + ". The list of jobs shows what there is.");
 * }</pre>
 */
@NullMarked
package org.motiondex.server.service;

import org.jspecify.annotations.NullMarked;
