package org.motiondex.mining.ngram;

import java.util.Arrays;
import java.util.List;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.transcript.Lens;

/** Numbers every possible n-gram of some shapes, one shape after another, and counts them in a transcript. */
public record GramSpace(List<GramShape> shapes, int radix) {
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

    /** Sets {@code shares} to each n-gram's share among those of its shape in {@code symbols[from, to)}. */
    public void count(byte[] symbols, int from, int to, float[] shares) {
        Arrays.fill(shares, 0);
        int start = 0;
        for (GramShape shape : shapes) {
            int size = shape.size(radix);
            int end = to - shape.reach();
            int counted = 0;
            float each = 1f / (end - from);
            for (int i = from; i < end; i++) {
                int code = (int) shape.code(symbols, i, radix);
                if (code >= 0) {
                    counted++;
                    if (shape.parts() == 1) {
                        shares[start + code] += each;
                    } else {
                        share(shares, start + code * shape.parts(), shape.parts(), (i - from + 0.5f) * each, each);
                    }
                }
            }
            if (counted > 0 && counted < end - from) {
                for (int i = start; i < start + size; i++) {
                    shares[i] *= (float) (end - from) / counted;
                }
            }
            start += size;
        }
    }

    /** Divides an n-gram between the two parts whose middles are nearest, so that a small shift changes little. */
    private static void share(float[] shares, int first, int parts, float position, float amount) {
        float place = position * parts - 0.5f;
        if (place <= 0) {
            shares[first] += amount;
        } else if (place >= parts - 1) {
            shares[first + parts - 1] += amount;
        } else {
            int part = (int) place;
            shares[first + part] += amount * (1 + part - place);
            shares[first + part + 1] += amount * (place - part);
        }
    }

    Ngram ngram(Lens lens, int number) {
        int shape = 0;
        while (start(shape + 1) <= number) {
            shape++;
        }
        GramShape found = shapes.get(shape);
        int within = number - start(shape);
        return new Ngram(lens, found.spell(within / found.parts(), radix), within % found.parts(), found.parts());
    }

    void write(Encoder out) {
        out.list(shapes, shape -> out.integers(new int[] {shape.n(), shape.stride(), shape.parts()}));
        out.integer(radix);
    }

    static GramSpace read(Decoder in) {
        return new GramSpace(
                in.list(in::integers).stream()
                        .map(s -> new GramShape(s[0], s[1], s[2]))
                        .toList(),
                in.integer());
    }
}
