/**
 * What happened when: a recording's walking bouts, gaps and wear, and a subject's figures and gait from day to day.
 */
@NullMarked
package org.motiondex.server.activity;

import org.jspecify.annotations.NullMarked;
