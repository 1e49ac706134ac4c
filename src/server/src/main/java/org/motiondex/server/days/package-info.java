/** What happened when: a subject's figures for each day or hour, and a recording's gaps, wear and band. */
@NullMarked
package org.motiondex.server.days;

import org.jspecify.annotations.NullMarked;
