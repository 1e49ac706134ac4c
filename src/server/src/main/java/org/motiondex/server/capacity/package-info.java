/**
 * Keeps the server within its processors, memory and disk. What does not fit waits a while, and then gets 429 or 503
 * with Retry-After. Uploads and searches have lanes of their own, so neither can starve the other.
 */
@NullMarked
package org.motiondex.server.capacity;

import org.jspecify.annotations.NullMarked;
