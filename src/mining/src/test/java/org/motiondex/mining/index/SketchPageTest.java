package org.motiondex.mining.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.junit.jupiter.api.Test;
import org.motiondex.mining.ngram.sketch.Sketch;

class SketchPageTest {
    private final Random random = new Random(1);

    private byte[] near(byte[] centre, double spread) {
        byte[] sketch = new byte[Sketch.COMPONENTS];
        for (int i = 0; i < sketch.length; i++) {
            sketch[i] = (byte) (centre[i] + spread * random.nextGaussian());
        }
        return sketch;
    }

    @Test
    void theCodesPassFewSketchesAndAmongThemTheNearest() throws IOException {
        byte[] centre = near(new byte[Sketch.COMPONENTS], 16);
        List<byte[]> sketches =
                Stream.generate(() -> near(centre, 10)).limit(2000).toList();
        Directory directory = new ByteBuffersDirectory();
        try (IndexOutput out = directory.createOutput("list", IOContext.DEFAULT)) {
            SketchPage.Writer writer = new SketchPage.Writer();
            writer.add(-7, centre, 0);
            writer.flush(out);
            IntStream.range(0, sketches.size()).forEach(s -> writer.add(s, sketches.get(s), 0));
            writer.flush(out);
            out.writeVInt(0);
        }
        SketchPage page = new SketchPage(directory.openInput("list", IOContext.DEFAULT));
        assertThat(page.next()).isTrue();
        assertThat(page.bounds(centre)[0]).isInfinite();
        assertThat(page.next()).isTrue();
        assertThat(page.read(1234)).isEqualTo(sketches.get(1234));
        assertThat(page.number()).isEqualTo(1234);
        int passed = 0;
        int nearestPassed = 0;
        for (int q = 0; q < 20; q++) {
            byte[] query = near(centre, 10);
            int[] products = sketches.stream()
                    .mapToInt(sketch -> Sketch.product(query, sketch))
                    .toArray();
            int[] sorted = Arrays.stream(products).sorted().toArray();
            float[] bounds = page.bounds(query);
            for (int s = 0; s < products.length; s++) {
                if (bounds[s] > sorted[sorted.length - 40]) {
                    passed++;
                    nearestPassed += products[s] >= sorted[sorted.length - 10] ? 1 : 0;
                }
            }
        }
        assertThat(nearestPassed).as("of the ten nearest to each query").isGreaterThanOrEqualTo(196);
        assertThat(passed).isLessThan(20 * sketches.size() / 4);
        assertThat(page.next()).isFalse();
    }
}
