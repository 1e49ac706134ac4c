package org.motiondex.server.transfer;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.server.ingest.Corrector;
import org.motiondex.server.recording.EditStore;
import org.motiondex.server.recording.IntervalStore;
import org.motiondex.server.recording.Label;
import org.motiondex.server.recording.LabelStore;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.RejectionStore;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Merges an export's details, labels and rejections into a recording that is stored already. An interval that only one
 * side has is kept or restored. Where the two sides disagree, the one that was edited later wins. That is decided
 * separately for the details and for the intervals.
 */
@Component
class RecordingMerge {
    /**
     * Two intervals of the same label count as versions of one interval when their intersection over union is above
     * this. It is a rule of thumb: a lower value merges distinct neighbours, and a higher one keeps a moved label
     * twice.
     */
    private static final double MOVED = 0.3;

    /**
     * The threshold for two intervals with different labels, one of which may have been renamed. It is a rule of thumb,
     * set high because distinct labels may lie inside each other.
     */
    private static final double RENAMED = 0.9;

    private final Corrector corrector;
    private final RecordingStore recordings;
    private final LabelStore labels;
    private final RejectionStore rejections;
    private final EditStore edits;
    private final TransactionTemplate transaction;

    /** A label or a rejection. */
    private record Verdict(IntervalStore store, String kind, Label stored) {
        List<Object> value() {
            return List.of(kind, stored.trial());
        }

        boolean isVersionOf(Verdict other) {
            double share = stored.trial()
                    .interval()
                    .intersectionOverUnion(other.stored.trial().interval());
            return stored.id().equals(other.stored.id())
                    || (stored.trial().label().equals(other.stored.trial().label())
                            ? share > MOVED
                            : kind.equals(other.kind) && share > RENAMED);
        }

        String described() {
            return kind + " " + UnreadableException.quote(stored.label()) + " from " + stored.start() + " to "
                    + stored.end() + " s";
        }
    }

    RecordingMerge(
            Corrector corrector,
            RecordingStore recordings,
            LabelStore labels,
            RejectionStore rejections,
            EditStore edits,
            TransactionTemplate transaction) {
        this.edits = edits;
        this.corrector = corrector;
        this.recordings = recordings;
        this.labels = labels;
        this.rejections = rejections;
        this.transaction = transaction;
    }

    List<Difference> merge(Recording recording, ExportManifest.Item item) throws IOException {
        EditStore.Times stored = edits.of(recording.number());
        EditStore.Times exported = item.editedAt();
        List<Difference> differences = new ArrayList<>(
                mergeDetails(recording, item.details(), EditStore.Times.isLater(exported.details(), stored.details())));
        List<Verdict> theirs = verdicts(item.labels(), item.rejections());
        if (!values(theirs).equals(values(verdicts(recording)))) {
            transaction.executeWithoutResult(status -> {
                recordings.touch(recording.collectionId(), recording.number());
                mergeVerdicts(
                        recording, theirs, EditStore.Times.isLater(exported.labels(), stored.labels()), differences);
            });
        }
        edits.set(recording.number(), stored.orLater(exported));
        return differences;
    }

    private List<Difference> mergeDetails(Recording recording, RecordingStore.Details exported, boolean exportIsNewer)
            throws IOException {
        if (exported.equals(recording.details())) {
            return List.of();
        }
        if (exportIsNewer) {
            corrector.correct(recording, exported, recording.label());
        }
        JsonNode own = JsonMapper.shared().valueToTree(recording.details());
        JsonNode theirs = JsonMapper.shared().valueToTree(exported);
        return own.propertyNames().stream()
                .filter(field -> !own.path(field).equals(theirs.path(field)))
                .map(field -> exportIsNewer
                        ? new Difference(
                                recording.id(),
                                Difference.Outcome.RESTORED,
                                "The export's value of " + field + " is newer, and was taken.")
                        : new Difference(
                                recording.id(),
                                Difference.Outcome.KEPT,
                                "The export has another value of " + field + ". The stored one was kept."))
                .toList();
    }

    private void mergeVerdicts(
            Recording recording, List<Verdict> theirs, boolean exportIsNewer, List<Difference> differences) {
        List<Verdict> own = verdicts(recording);
        List<Verdict> onlyStored = without(own, theirs);
        Set<Verdict> rivals = new LinkedHashSet<>();
        List<Verdict> restored = new ArrayList<>();
        for (Verdict missing : without(theirs, own)) {
            List<Verdict> versions =
                    onlyStored.stream().filter(missing::isVersionOf).toList();
            rivals.addAll(versions);
            String others = versions.stream().map(Verdict::described).collect(Collectors.joining(" and the "));
            if (versions.isEmpty() || exportIsNewer) {
                restored.add(missing);
                differences.add(new Difference(
                        recording.id(),
                        Difference.Outcome.RESTORED,
                        "The " + missing.described()
                                + (versions.isEmpty()
                                        ? " was restored."
                                        : " is newer, and replaced the " + others + ".")));
            } else {
                differences.add(new Difference(
                        recording.id(),
                        Difference.Outcome.KEPT,
                        "The " + others + " was kept in place of the export's " + missing.described() + "."));
            }
        }
        for (Verdict extra : onlyStored) {
            if (!rivals.contains(extra)) {
                differences.add(new Difference(
                        recording.id(),
                        Difference.Outcome.KEPT,
                        "The " + extra.described() + " is not in the export, and was kept."));
            } else if (exportIsNewer) {
                extra.store().delete(recording.number(), extra.stored().id());
            }
        }
        restored.stream()
                .collect(
                        Collectors.groupingBy(Verdict::store, Collectors.mapping(Verdict::stored, Collectors.toList())))
                .forEach((store, intervals) -> store.restore(recording.number(), intervals));
    }

    private List<Verdict> verdicts(Recording recording) {
        return verdicts(labels.of(recording.number()), rejections.of(recording.number()));
    }

    private List<Verdict> verdicts(List<Label> accepted, List<Label> rejected) {
        return Stream.concat(
                        accepted.stream().map(label -> new Verdict(labels, "label", label)),
                        rejected.stream().map(label -> new Verdict(rejections, "rejection", label)))
                .toList();
    }

    private static Set<List<Object>> values(List<Verdict> verdicts) {
        return verdicts.stream().map(Verdict::value).collect(Collectors.toSet());
    }

    private static List<Verdict> without(List<Verdict> some, List<Verdict> others) {
        Set<List<Object>> unwanted = values(others);
        return some.stream()
                .filter(verdict -> !unwanted.contains(verdict.value()))
                .toList();
    }
}
