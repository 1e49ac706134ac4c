/**
 * The server as its users see it, over HTTP: for the demo's tour and the benchmarks.
 *
 * <pre>{@code JsonNode hits = client.post("/collections/demo/search/similar", bytes).path("items");}</pre>
 */
@NullMarked
package org.motiondex.server.client;

import org.jspecify.annotations.NullMarked;
