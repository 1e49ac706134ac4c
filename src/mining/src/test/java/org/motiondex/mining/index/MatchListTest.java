package org.motiondex.mining.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.constraints.IntRange;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.motiondex.mining.SeededProperty;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.signal.Interval;

class MatchListTest {
    @SeededProperty
    void theBestHitsAreThoseOfSortingAndFiltering(
            @ForAll @IntRange(min = 1, max = 20) int limit,
            @ForAll @IntRange(max = 10) int leastTenths,
            @ForAll Random random)
            throws IOException {
        List<List<Hit>> lists = Stream.generate(() -> IntStream.range(0, random.nextInt(30))
                        .mapToObj(i -> new Hit(
                                random.nextInt(4), new Interval(i, i + random.nextDouble()), random.nextInt(11) / 10.0))
                        .toList())
                .limit(3)
                .toList();
        Directory directory = new ByteBuffersDirectory();
        MatchList.write(directory, "matches", 3, list -> lists.get(list).stream());
        try (MatchList stored = MatchList.open(directory, "matches")) {
            for (int list = 0; list < 3; list++) {
                assertThat(stored.best(list, leastTenths / 10.0, hit -> hit.recording() != 2, limit))
                        .isEqualTo(lists.get(list).stream()
                                .filter(hit -> hit.score() >= leastTenths / 10.0 && hit.recording() != 2)
                                .sorted(Hit.BEST_FIRST)
                                .limit(limit)
                                .toList());
            }
        }
    }

    @SeededProperty
    void anyChangedByteFailsTheFilesCheck(@ForAll Random random) throws IOException {
        Directory directory = new ByteBuffersDirectory();
        MatchList.write(directory, "sound", 1, list -> Stream.of(new Hit(1, new Interval(2, 3), 0.5)));
        IndexFiles.verify(directory, "sound");
        byte[] bytes = new byte[(int) directory.fileLength("sound")];
        try (IndexInput in = directory.openInput("sound", IOContext.DEFAULT);
                IndexOutput out = directory.createOutput("damaged", IOContext.DEFAULT)) {
            in.readBytes(bytes, 0, bytes.length);
            bytes[random.nextInt(bytes.length)] ^= (byte) random.nextInt(1, 256);
            out.writeBytes(bytes, bytes.length);
        }
        assertThatThrownBy(() -> IndexFiles.verify(directory, "damaged")).isInstanceOf(IOException.class);
    }
}
