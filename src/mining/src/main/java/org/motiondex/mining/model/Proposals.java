package org.motiondex.mining.model;

import java.util.List;

/**
 * Places that are worth a person's verdict on one label, in the order in which to ask.
 *
 * @param matches how many places without a verdict the template matches in the time that was searched
 * @param searchedSeconds how much time of the selected recordings was searched
 * @param complete whether all of their time was searched
 */
public record Proposals(List<Hit> hits, int matches, double searchedSeconds, boolean complete) {}
