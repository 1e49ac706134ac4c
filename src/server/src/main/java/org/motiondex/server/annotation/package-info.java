/** Labels into and out of other tools: a recording's as a file, and a collection's as a table or as samples to train on. */
@NullMarked
package org.motiondex.server.annotation;

import org.jspecify.annotations.NullMarked;
