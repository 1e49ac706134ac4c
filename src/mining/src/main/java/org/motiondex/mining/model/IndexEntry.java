package org.motiondex.mining.model;

import java.util.List;
import java.util.function.Supplier;
import org.motiondex.mining.orientation.Orientation;

/**
 * All that an index needs to know of a recording.
 *
 * @param orientation what brought it into the model's frame
 * @param parts sealed, and each worked out when asked for
 */
public record IndexEntry(Orientation orientation, List<Supplier<byte[]>> parts) {}
