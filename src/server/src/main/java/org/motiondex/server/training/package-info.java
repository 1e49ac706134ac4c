/**
 * The jobs that learn from a collection. Training fits a model, puts every recording in its index, and makes it active
 * in one step; until then the earlier model answers. An evaluation measures a method, and leaves the active model
 * alone. The routes for density maps and the sensor node's tree are here too.
 */
@NullMarked
package org.motiondex.server.training;

import org.jspecify.annotations.NullMarked;
