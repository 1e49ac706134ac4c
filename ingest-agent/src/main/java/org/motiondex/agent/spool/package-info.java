/**
 * What an unattended agent keeps on disk, and the loop that delivers what waits. A crash at any moment may repeat a
 * delivery, but never loses one.
 */
@NullMarked
package org.motiondex.agent.spool;

import org.jspecify.annotations.NullMarked;
