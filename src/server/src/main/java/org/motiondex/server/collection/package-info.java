/**
 * Collections: recordings that are trained on and searched together. A collection's <em>revision</em> rises with every
 * change that a search must see, which is how an index in memory, on any server, knows that it is behind.
 */
@NullMarked
package org.motiondex.server.collection;

import org.jspecify.annotations.NullMarked;
