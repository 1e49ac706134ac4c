package org.motiondex.mining.model;

import java.util.List;

/**
 * Places that are worth a person's verdict on one label, in the order in which to ask.
 *
 * @param searchedSeconds how much of the wanted recordings was looked at
 * @param complete whether that was all of them
 */
public record Proposals(List<Hit> hits, double searchedSeconds, boolean complete) {}
