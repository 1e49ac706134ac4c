/**
 * Turns a stream of lines into recordings. A reader thread writes each line to a <em>capture</em> in the spool as it
 * arrives. All else is worked out from closed captures, on the thread that delivers them.
 */
@NullMarked
package org.motiondex.agent.record;

import org.jspecify.annotations.NullMarked;
