package org.motiondex.mining.template.spotting;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.motiondex.mining.math.Vectors;

/**
 * One label's frame scores in a gap-free interval, ready to compete frame by frame with those of its rivals, whose hops
 * may differ. Competition between whole intervals is not enough: a long episode would absorb the short transition that
 * ends it, because a few poor frames hardly change its mean score.
 *
 * @param parts a row of scores for each part
 * @param strengths each frame's highest score over the three parts
 */
record FrameScores(Frames frames, float[][] parts, float[] strengths) {
    FrameScores(Frames frames, float[][] parts) {
        this(frames, parts, parts[0].clone());
        Arrays.stream(parts).forEach(part -> raise(strengths, part));
    }

    private static void raise(float[] highest, float[] values) {
        for (int f = 0; f < highest.length; f++) {
            highest[f] = Math.max(highest[f], values[f]);
        }
    }

    /** The scores of each part, lowered in each frame by the strongest rival's lead over this label, if it has one. */
    float[][] against(List<FrameScores> rivals) {
        float[] losses = strengths.clone();
        for (List<FrameScores> alike : rivals.stream()
                .collect(Collectors.groupingBy(rival -> rival.frames.timescale().hop()))
                .values()) {
            float[] strongest = alike.get(0).strengths.clone();
            alike.forEach(rival -> raise(strongest, rival.strengths));
            Frames theirs = alike.get(0).frames;
            if (theirs.timescale().hop() == frames.timescale().hop()) {
                raise(losses, strongest);
            } else {
                for (int f = 0; f < losses.length; f++) {
                    losses[f] = Math.max(
                            losses[f],
                            strongest[theirs.at(frames.interval(f, f + 1).middle())]);
                }
            }
        }
        Vectors.add(losses, -1, strengths);
        float[][] lowered = Arrays.stream(parts).map(float[]::clone).toArray(float[][]::new);
        Arrays.stream(lowered).forEach(part -> Vectors.add(part, -1, losses));
        return lowered;
    }
}
