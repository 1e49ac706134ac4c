package org.motiondex.mining.papers;

import org.motiondex.mining.model.Model;

/**
 * The bytes a second that a body's nodes send, by the model of Braojos, Beretta, Constantin, Burg and Atienza. The
 * radio's own overhead is not counted.
 *
 * @param raw when every sample is sent
 * @param features when each channel's mean and deviation are sent
 * @param onNode when one node runs a tree, and sends only the changes of activity
 */
public record Bandwidth(double raw, double features, double onNode) {
    // The paper's: values of 16 bits, and a window every 2 s.
    private static final int BYTES_PER_VALUE = 2;
    private static final double WINDOWS_PER_SECOND = 0.5;

    /**
     * The body's nodes and the tree that one of them runs.
     *
     * @param remoteFeatures how many features other nodes must send to the one with the tree
     * @param accuracy the share of windows that the tree gets right
     */
    public record Setup(int channels, int remoteFeatures, double accuracy) {
        /** That of the paper. */
        public static final Setup PUBLISHED = new Setup(12, 3, 0.88);

        /** That of a node-tree model. For any other, it is the paper's. */
        public static Setup of(Model model, String hub) {
            return NodeProgram.of(model, hub)
                    .map(tree -> new Setup(model.channels().size(), tree.remoteFeatures(), tree.trainingAccuracy()))
                    .orElse(PUBLISHED);
        }
    }

    /** The node with the tree sends its activity at each change, and as a probe every {@code probeSeconds}. */
    public static Bandwidth of(Setup setup, double rateHz, double changesPerHour, double probeSeconds) {
        // A change or a probe is one byte, and each wrong window may cause two changes.
        double onNode = (BYTES_PER_VALUE * setup.remoteFeatures + 2 * (1 - setup.accuracy)) * WINDOWS_PER_SECOND
                + changesPerHour / 3600
                + 1 / probeSeconds;
        return new Bandwidth(
                BYTES_PER_VALUE * setup.channels * rateHz,
                BYTES_PER_VALUE * 2 * setup.channels * WINDOWS_PER_SECOND,
                onNode);
    }
}
