package org.motiondex.mining.index;

import it.unimi.dsi.fastutil.ints.IntSets;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.lucene.store.Directory;
import org.motiondex.mining.Progress;
import org.motiondex.mining.method.TranscriptModel;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.template.Movement;
import org.motiondex.mining.template.Recogniser;
import org.motiondex.mining.template.spotting.TemplateChange;
import org.motiondex.mining.template.spotting.TranscriptStore;

/** Writes a model's index files: segments of entries, and the matches that its templates have in them. */
public final class Indexer {
    private final TranscriptModel model;

    /** Refuses a model that makes no transcripts. */
    public Indexer(Model model) {
        this.model = TranscriptModel.of(model);
    }

    public SegmentWriter writer(Directory directory) throws IOException {
        return new SegmentWriter(directory, model.specs());
    }

    /** What another model with the same vocabulary found in a segment. */
    public record EarlierMatches(Model model, MatchList matches) {}

    /**
     * The labels whose templates for continuous recordings are the same as in an earlier model with this vocabulary.
     */
    public SortedSet<String> keptFrom(Model earlier) {
        return new TreeSet<>(changeSince(earlier).map(TemplateChange::kept).orElse(Set.of()));
    }

    private Optional<TemplateChange> changeSince(Model earlier) {
        return TemplateChange.between(
                TranscriptModel.of(earlier).spotter().orElse(null),
                model.spotter().orElse(null));
    }

    /**
     * Writes the {@link MatchList} of a segment. It reads no samples, and updates an earlier model's matches when at
     * least half of the templates are unchanged.
     */
    public void match(
            IndexSegment segment, List<EarlierMatches> earlier, Directory directory, String name, Progress progress)
            throws IOException {
        List<String> labels = model.labels();
        List<IndexSegment.Member> members = labels.isEmpty() ? List.of() : segment.members();
        List<double[]> wholes = progress.part(0, 0.1).map(members.size(), m -> scores(segment.entry(members.get(m))));
        Map<String, List<Hit>> inside =
                model.spotter().isEmpty() ? Map.of() : inside(segment, earlier, progress.part(0.1, 1));
        MatchList.write(
                directory,
                name,
                2 * labels.size(),
                list -> list == MatchList.list(list / 2, true)
                        ? inside.getOrDefault(labels.get(list / 2), List.of()).stream()
                        : IntStream.range(0, members.size())
                                .mapToObj(m -> new Hit(
                                        members.get(m).recording(),
                                        members.get(m).span(),
                                        wholes.get(m)[list / 2]))
                                .filter(hit -> hit.score() > -1));
    }

    private Map<String, List<Hit>> inside(IndexSegment segment, List<EarlierMatches> earlier, Progress progress) {
        SegmentSpotting spotting = spotting(segment, true);
        for (EarlierMatches other : earlier) {
            Optional<TemplateChange> change = changeSince(other.model);
            // An update scores a block twice if a changed label matches near it, so it pays only if most are kept.
            if (change.isPresent()
                    && 2 * change.get().kept().size() >= model.labels().size()) {
                Map<String, List<Hit>> places = new HashMap<>();
                List<String> labels = other.model.labels();
                for (int label = 0; label < labels.size(); label++) {
                    places.put(labels.get(label), other.matches.all(MatchList.list(label, true), hit -> true));
                }
                return spotting.places(model.labels(), places, change.get(), progress);
            }
        }
        return spotting.places(model.labels(), progress);
    }

    /** The search inside a segment's recordings, for a model that has labels. */
    public SegmentSpotting spotting(IndexSegment segment, boolean prunes) {
        return new SegmentSpotting(segment, model, prunes);
    }

    /**
     * Each label's score for a whole recording, in the orientation that scores best. It is -1 for a label whose
     * template lists no n-gram that the recording contains.
     */
    private double[] scores(RecordingEntry entry) {
        List<RecordingEntry.OrientedVersion> versions = entry.versions();
        return versions.isEmpty()
                ? scores(entry.evidence())
                : Query.best(
                        scores(versions.get(0)),
                        versions.subList(1, versions.size()),
                        RecordingEntry.OrientedVersion::penalty,
                        this::scores,
                        StatUtils::max);
    }

    private double[] scores(RecordingEntry.OrientedVersion version) {
        return scores(model.recogniser()
                .orElseThrow()
                .evidence(new Movement(version.transcripts().unpack(model.specs()), version.shape())));
    }

    private double[] scores(Recogniser.Evidence evidence) {
        return IntStream.range(0, model.labels().size())
                .mapToDouble(label -> label < evidence.held().length && evidence.held()[label].length > 0
                        ? model.recogniser()
                                .orElseThrow()
                                .templateScore(evidence.held()[label].length, evidence.scores()[label])
                        : -1)
                .toArray();
    }

    /**
     * The transcripts stored in some segments. {@code numbers} maps each position in a corpus to its recording's number
     * in the index.
     */
    public TranscriptStore transcripts(List<SegmentView> segments, List<Integer> numbers) {
        return model.vocabulary().storesTranscripts()
                ? new StoredTranscripts(model.vocabulary(), segments, numbers)
                : TranscriptStore.NONE;
    }

    /** Writes some entries, numbered by their positions, as one segment with its matches. The caller closes it. */
    public SegmentView segmentOf(List<IndexEntry> entries, Directory directory) throws IOException {
        String name = UUID.randomUUID().toString();
        try (SegmentWriter writer = writer(directory)) {
            for (int number = 0; number < entries.size(); number++) {
                for (Supplier<byte[]> part : entries.get(number).parts()) {
                    writer.add(number, 0, part.get());
                }
            }
            writer.finish(name);
        }
        IndexSegment segment = IndexSegment.open(directory, name);
        try {
            match(segment, List.of(), directory, name + ".matches", Progress.NONE);
            return new SegmentView(segment, MatchList.open(directory, name + ".matches"), IntSets.EMPTY_SET);
        } catch (IOException | RuntimeException e) {
            segment.close();
            throw e;
        }
    }
}
