/**
 * The agent that runs on a base station and sends its recordings to a server. It knows no file format: it passes on
 * exact bytes and speaks only HTTP.
 */
@NullMarked
package org.motiondex.agent;

import org.jspecify.annotations.NullMarked;
