package org.motiondex.mining.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import org.motiondex.mining.RandomData;
import org.motiondex.mining.SeededProperty;
import org.motiondex.mining.ngram.sketch.Sketch;

class SketchListTest {
    @SeededProperty
    void aListGivesThePlainProducts(@ForAll Random random) {
        List<byte[]> sketches = Stream.generate(() -> RandomData.sketch(random))
                .limit(1 + random.nextInt(30))
                .toList();
        SketchList list = new SketchList();
        sketches.forEach(list::add);
        int[] products = new int[sketches.size()];
        list.products(sketches.get(0), products);
        assertThat(products)
                .isEqualTo(sketches.stream()
                        .mapToInt(other -> Sketch.product(sketches.get(0), other))
                        .toArray());
    }
}
