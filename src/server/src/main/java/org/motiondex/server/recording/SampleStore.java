package org.motiondex.server.recording;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.motiondex.mining.signal.ChunkedSource;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Track;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Samples in compressed chunks. A read fetches only the chunks that it needs. */
@Component
public class SampleStore {
    /** One statement carries 1 MiB of samples before compression. A rule of thumb between heap and round trips. */
    private static final int CHUNKS_PER_INSERT = 64;

    private final JdbcClient db;

    SampleStore(JdbcClient db) {
        this.db = db;
    }

    /** Replaces the recording's samples. */
    public void write(int recording, ChunkedSource source) {
        db.sql("DELETE FROM sample_chunk WHERE recording = ?").param(recording).update();
        IntList tracks = new IntArrayList();
        LongList numbers = new LongArrayList();
        List<byte[]> data = new ArrayList<>();
        Runnable flush = () -> {
            db.sql("INSERT INTO sample_chunk SELECT ?, * FROM unnest(?, ?, ?)")
                    .params(recording, tracks.toIntArray(), numbers.toLongArray(), data.toArray(byte[][]::new))
                    .update();
            tracks.clear();
            numbers.clear();
            data.clear();
        };
        MinMaxPyramid.chunks(source, (track, number, values) -> {
            tracks.add(track);
            numbers.add(number);
            data.add(ChunkCodec.packChunk(values));
            if (data.size() == CHUNKS_PER_INSERT) {
                flush.run();
            }
        });
        flush.run();
    }

    /** Whether the stored chunks are exactly those that {@link #write} would store. */
    public boolean agree(int recording, ChunkedSource source) {
        LongAdder expected = new LongAdder();
        LongAdder equal = new LongAdder();
        MinMaxPyramid.chunks(source, (track, number, values) -> {
            expected.increment();
            db.sql("SELECT data FROM sample_chunk WHERE recording = ? AND track = ? AND chunk = ?")
                    .params(recording, track, number)
                    .query(byte[].class)
                    .optional()
                    .filter(stored -> Arrays.equals(ChunkCodec.unpackChunk(stored), values))
                    .ifPresent(stored -> equal.increment());
        });
        return equal.sum() == expected.sum()
                && db.sql("SELECT count(*) FROM sample_chunk WHERE recording = ?")
                                .param(recording)
                                .query(Long.class)
                                .single()
                        == expected.sum();
    }

    public ChunkedSource of(Recording recording) {
        return of(recording, recording.nodes());
    }

    /** The samples as they would be with other names for the nodes. */
    public ChunkedSource of(Recording recording, NodeRenaming nodes) {
        return nodes.source(new ChunkedSource() {
            @Override
            public List<Track> tracks() {
                return recording.fileTracks();
            }

            @Override
            public List<Interval> covered() {
                return recording.covered();
            }

            @Override
            public void chunks(List<ChunkRange> ranges, ChunkSink sink) {
                db.sql("""
                                SELECT s.* FROM unnest(?, ?, ?) AS r (track, first, last),
                                LATERAL (SELECT track, chunk, data FROM sample_chunk
                                    WHERE recording = ? AND track = r.track AND chunk BETWEEN r.first AND r.last ORDER BY chunk) s""")
                        .params(
                                ranges.stream().mapToInt(ChunkRange::track).toArray(),
                                ranges.stream().mapToLong(ChunkRange::first).toArray(),
                                ranges.stream().mapToLong(ChunkRange::last).toArray(),
                                recording.number())
                        .query((RowCallbackHandler) row ->
                                sink.accept(row.getInt(1), row.getLong(2), ChunkCodec.unpackChunk(row.getBytes(3))));
            }
        });
    }
}
