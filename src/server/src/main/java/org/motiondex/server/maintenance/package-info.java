/**
 * The operator's commands on what is stored: {@code check}, which verifies everything against the uploaded bytes and
 * rebuilds what derives from them, and {@code backup} and {@code restore}. The first two may run beside a server.
 */
@NullMarked
package org.motiondex.server.maintenance;

import org.jspecify.annotations.NullMarked;
