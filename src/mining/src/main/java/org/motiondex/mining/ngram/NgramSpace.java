package org.motiondex.mining.ngram;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.transcript.TranscriptSpec;

/** Numbers every possible n-gram of some shapes, one shape after another, and counts them in a transcript. */
public record NgramSpace(List<NgramShape> shapes, int radix) {
    public int size() {
        return start(shapes.size());
    }

    /** The number of a shape's first n-gram. */
    public int start(int shape) {
        int start = 0;
        for (int s = 0; s < shape; s++) {
            start += shapes.get(s).size(radix);
        }
        return start;
    }

    /**
     * Sets {@code shares} to each n-gram's relative frequency among those of its shape in {@code symbols[from, to)}.
     */
    public void count(byte[] symbols, int from, int to, float[] shares) {
        Arrays.fill(shares, 0);
        int start = 0;
        // Shapes that differ only in their parts have the same codes.
        Map<NgramShape, int[]> known = new HashMap<>();
        for (NgramShape shape : shapes) {
            int size = shape.size(radix);
            int end = to - shape.reach();
            int[] codes = known.computeIfAbsent(
                    new NgramShape(shape.n(), shape.stride(), 1),
                    whole -> whole.codes(symbols, from, end - from, radix));
            int counted =
                    shape.parts() == 1 ? add(codes, shares, start) : addByPart(codes, shares, start, shape.parts());
            if (counted > 0 && counted < end - from) {
                for (int i = start; i < start + size; i++) {
                    shares[i] *= (float) (end - from) / counted;
                }
            }
            start += size;
        }
    }

    /** Adds each code to the shares, and returns how many were counted. Gaps are skipped. */
    private static int add(int[] codes, float[] shares, int start) {
        int counted = 0;
        float each = 1f / codes.length;
        for (int code : codes) {
            if (code >= 0) {
                counted++;
                shares[start + code] += each;
            }
        }
        return counted;
    }

    /**
     * Like {@link #add}, with soft binning by position: each n-gram is divided linearly between the two parts whose
     * middles are nearest, so that a small shift in time changes little.
     */
    private static int addByPart(int[] codes, float[] shares, int start, int parts) {
        int counted = 0;
        float each = 1f / codes.length;
        for (int i = 0; i < codes.length; i++) {
            if (codes[i] >= 0) {
                counted++;
                int first = start + codes[i] * parts;
                float place = (i + 0.5f) * each * parts - 0.5f;
                if (place <= 0) {
                    shares[first] += each;
                } else if (place >= parts - 1) {
                    shares[first + parts - 1] += each;
                } else {
                    int part = (int) place;
                    shares[first + part] += each * (1 + part - place);
                    shares[first + part + 1] += each * (place - part);
                }
            }
        }
        return counted;
    }

    Ngram ngram(TranscriptSpec spec, int number) {
        int shape = 0;
        while (start(shape + 1) <= number) {
            shape++;
        }
        NgramShape found = shapes.get(shape);
        int within = number - start(shape);
        return new Ngram(spec, found.spell(within / found.parts(), radix), within % found.parts(), found.parts());
    }

    void write(Encoder out) {
        out.list(shapes, shape -> out.integers(new int[] {shape.n(), shape.stride(), shape.parts()}));
        out.integer(radix);
    }

    static NgramSpace read(Decoder in) {
        return new NgramSpace(
                in.list(in::integers).stream()
                        .map(s -> new NgramShape(s[0], s[1], s[2]))
                        .toList(),
                in.integer());
    }
}
