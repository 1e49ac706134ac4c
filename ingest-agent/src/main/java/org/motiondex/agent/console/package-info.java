/**
 * What the agent tells its user: lines, progress bars, and failures that name their cause and cure.
 */
@NullMarked
package org.motiondex.agent.console;

import org.jspecify.annotations.NullMarked;
