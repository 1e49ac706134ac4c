package org.motiondex.mining.model;

import java.util.List;

/**
 * Places that are worth a person's verdict on one label, in the order in which to ask.
 *
 * @param matches how many places without a verdict the template matches in what was looked at
 * @param searchedSeconds how much of the wanted recordings was looked at
 * @param complete whether that was all of them
 */
public record Proposals(List<Hit> hits, int matches, double searchedSeconds, boolean complete) {}
