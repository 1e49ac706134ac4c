/**
 * Offers the files of a folder for delivery once they have stopped growing.
 */
@NullMarked
package org.motiondex.agent.watch;

import org.jspecify.annotations.NullMarked;
