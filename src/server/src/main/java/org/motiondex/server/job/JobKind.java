package org.motiondex.server.job;

/**
 * A kind of job, with the type of its request. The request waits in the database as JSON, and the API shows it, so the
 * type's fields may grow but never change.
 */
public record JobKind<Q>(String name, Class<Q> requestType) {}
