package org.motiondex.mining.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import org.motiondex.mining.RandomData;
import org.motiondex.mining.SeededProperty;

class ChunkedSourceTest {
    private static final int CHUNK = ChunkedSource.CHUNK;

    @SeededProperty
    void anyIntervalReadsAsFromOneArrayThoughChunksEndEarlyAtGaps(@ForAll Random random) {
        float[] all = new float[3 * CHUNK];
        Arrays.fill(all, Float.NaN);
        float[][] chunks = new float[3][];
        for (int c = 0; c < chunks.length; c++) {
            chunks[c] = RandomData.gaussians(random, 1 + random.nextInt(CHUNK));
            System.arraycopy(chunks[c], 0, all, c * CHUNK, chunks[c].length);
        }
        ChunkedSource source = new ChunkedSource() {
            @Override
            public List<Track> tracks() {
                return List.of(new Track("a.acc.x", "m/s^2", 1, 0, all.length));
            }

            @Override
            public List<Interval> covered() {
                return List.of(span());
            }

            @Override
            public void chunks(List<ChunkRange> ranges, ChunkSink sink) {
                for (ChunkRange range : ranges) {
                    for (long c = range.first(); c <= range.last(); c++) {
                        sink.accept(0, c, chunks[(int) c]);
                    }
                }
            }
        };
        int from = random.nextInt(all.length);
        int to = from + 1 + random.nextInt(all.length - from);
        assertThat(Arrays.mismatch(
                        source.read(new Interval(from, to)).channels().get(0).values(),
                        Arrays.copyOfRange(all, from, to)))
                .isEqualTo(-1);
    }
}
