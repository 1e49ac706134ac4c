/**
 * Speed, measured as users meet it: a real server in its own process, a real database, and HTTP. Each benchmark takes a
 * data set, makes as much data of it as it needs, and prints a table.
 */
@NullMarked
package org.motiondex.server.benchmark;

import org.jspecify.annotations.NullMarked;
