package org.motiondex.mining.spot;

import java.util.Arrays;
import java.util.List;
import org.motiondex.mining.algebra.Vectors;

/**
 * One label's scores in a stretch, ready to compete with those of labels on other timescales. Without that, a long
 * episode would run on through the transition that ends it, because its mean score hardly notices.
 */
record FrameScores(Frames frames, float[][] parts) {
    private float strength(int frame) {
        return Math.max(parts[0][frame], Math.max(parts[1][frame], parts[2][frame]));
    }

    /** The scores of each part, lowered in each frame by as much as the strongest rival is ahead. */
    float[][] against(List<FrameScores> rivals) {
        float[] losses = new float[frames.count()];
        for (int f = 0; f < losses.length; f++) {
            double time = frames.interval(f, f + 1).middle();
            for (FrameScores rival : rivals) {
                losses[f] = Math.max(losses[f], rival.strength(rival.frames.at(time)) - strength(f));
            }
        }
        float[][] lowered = Arrays.stream(parts).map(float[]::clone).toArray(float[][]::new);
        Arrays.stream(lowered).forEach(part -> Vectors.add(part, -1, losses));
        return lowered;
    }
}
