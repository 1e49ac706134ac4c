package org.motiondex.mining.template.spotting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.ngram.WindowNgrams;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.signal.dtw.ChannelScaler;
import org.motiondex.mining.signal.dtw.DownsampledSignal;
import org.motiondex.mining.transcript.Transcriber;
import org.motiondex.mining.transcript.Transcripts;

/**
 * A corpus cut into short gap-free <em>tiles</em>, the unit in which training samples it. A tile's transcripts are read
 * from the index, or made from the samples, when they are needed.
 *
 * @param corpus as the model sees it: with the model's channels, rotated into the reference frame
 */
public record Tiles(Corpus corpus, Transcriber transcriber, ChannelScaler scaler, TranscriptStore store) {
    /** The greatest length of a tile's core. No measurement of it is recorded. */
    private static final double SECONDS = 48;

    /**
     * The context on each side of a core. It covers the 6 s that a frame's spans reach at most, and half of a long
     * movement whose middle is in the core.
     */
    static final double CONTEXT_SECONDS = 8;

    /**
     * A tile of one recording.
     *
     * @param recording its position in the corpus
     * @param core the time that belongs to this tile alone
     * @param stretch the core with its context on both sides, as far as there is no gap
     */
    record Tile(int recording, Interval core, Interval stretch) {}

    /** An interval in the two forms that templates read. */
    public record Content(Transcripts transcripts, DownsampledSignal downsampled) {
        public static Content of(Signal signal, Transcriber transcriber, ChannelScaler scaler) {
            return new Content(transcriber.transcribe(signal, null, WindowNgrams::uses), scaler.downsampled(signal));
        }
    }

    /** Every tile, in a random order. */
    List<Tile> shuffled(long seed) {
        List<Tile> tiles = new ArrayList<>();
        for (int r = 0; r < corpus.recordings().size(); r++) {
            SignalSource source = corpus.recordings().get(r).source();
            for (Interval covered : source.tracks().isEmpty() ? List.<Interval>of() : source.covered()) {
                for (Interval core : covered.pieces(SECONDS)) {
                    tiles.add(new Tile(r, core, core.widened(CONTEXT_SECONDS).within(covered)));
                }
            }
        }
        Collections.shuffle(tiles, new Random(seed));
        return tiles;
    }

    /** The first tiles of a stream, until their cores add up to the given seconds. */
    static List<Tile> first(Stream<Tile> tiles, double seconds) {
        List<Tile> taken = new ArrayList<>();
        double total = 0;
        for (Iterator<Tile> next = tiles.iterator(); total < seconds && next.hasNext(); ) {
            taken.add(next.next());
            total += taken.get(taken.size() - 1).core.length();
        }
        return taken;
    }

    Corpus.Recording recording(int position) {
        return corpus.recordings().get(position);
    }

    /** The subject of a recording, or else a name for the recording itself. */
    String wearer(int position) {
        String subject = recording(position).subject();
        return subject == null ? "recording " + position : "subject " + subject;
    }

    Content content(Tile tile) {
        return store.content(tile.recording, tile.stretch)
                .orElseGet(() -> content(recording(tile.recording).source().read(tile.stretch)));
    }

    Content content(Signal signal) {
        return Content.of(signal, transcriber, scaler);
    }
}
