/** Activity over time: a recording's walking bouts, gaps and wear, and a subject's daily figures and gait trend. */
@NullMarked
package org.motiondex.server.activity;

import org.jspecify.annotations.NullMarked;
