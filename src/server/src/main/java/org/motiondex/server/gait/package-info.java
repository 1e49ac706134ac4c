/**
 * The walking bouts of a recording, and a subject's gait from day to day. Both are worked out when they are asked for.
 */
@NullMarked
package org.motiondex.server.gait;

import org.jspecify.annotations.NullMarked;
