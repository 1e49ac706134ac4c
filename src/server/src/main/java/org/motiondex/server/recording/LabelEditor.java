package org.motiondex.server.recording;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.service.ServiceException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Changes labels and rejections. Each change is one transaction, which also makes searches see it. */
@Component
public class LabelEditor {
    private final RecordingStore recordings;
    private final LabelStore labels;
    private final RejectionStore rejections;
    private final EditStore edits;
    private final TransactionTemplate transaction;

    /** The intervals as they are now stored, and warnings about any that were left out or that overlap earlier ones. */
    public record Added(List<Label> stored, List<String> warnings) {}

    /** How many intervals had the old name. */
    record Renamed(int labels, int rejections) {}

    LabelEditor(
            RecordingStore recordings,
            LabelStore labels,
            RejectionStore rejections,
            EditStore edits,
            TransactionTemplate transaction) {
        this.recordings = recordings;
        this.labels = labels;
        this.rejections = rejections;
        this.edits = edits;
        this.transaction = transaction;
    }

    /**
     * Adds labels or rejections.
     *
     * @param once whether an agent sends them, which is no edit by a person; see {@link LabelStore#addOnce}
     */
    Added add(Recording recording, IntervalStore table, List<Corpus.Trial> trials, boolean once) {
        return change(recording, !once, () -> added(recording, table, trials, once));
    }

    private static Added added(Recording recording, IntervalStore table, List<Corpus.Trial> trials, boolean once) {
        return once && table instanceof LabelStore sent
                ? sent.addOnce(recording.number(), trials)
                : new Added(table.add(recording.number(), trials), List.of());
    }

    /** Adds the labels of a file, and warns when some coincide with stored ones of the same name. */
    public Added addFile(Recording recording, List<Corpus.Trial> trials, boolean once) {
        return change(recording, !once, () -> {
            List<Label> before = labels.of(recording.number());
            Added added = added(recording, labels, trials, once);
            return new Added(
                    added.stored,
                    Stream.concat(added.warnings.stream(), doubled(before, added.stored).stream())
                            .toList());
        });
    }

    /** Warns when a new label coincides with another of its name, as when a file is edited and then sent again. */
    private static Optional<String> doubled(List<Label> before, List<Label> added) {
        Set<Label> own = Set.copyOf(added);
        Map<String, List<Interval>> others = before.stream()
                .filter(label -> !own.contains(label))
                .collect(Collectors.groupingBy(
                        Label::label, Collectors.mapping(label -> label.trial().interval(), Collectors.toList())));
        return added.stream()
                .filter(label -> others.getOrDefault(label.label(), List.of()).stream()
                        .anyMatch(label.trial().interval()::coincides))
                .findFirst()
                .map(label -> "Some labels lie on stored ones of the same name, the first at " + label.start()
                        + " s. Both are kept: remove those that are outdated.");
    }

    List<Label> replaceAll(Recording recording, IntervalStore table, List<Corpus.Trial> trials) {
        return change(recording, true, () -> {
            table.deleteAll(recording.number());
            return table.add(recording.number(), trials);
        });
    }

    /**
     * Removes and adds intervals atomically, and returns all that the recording then has. The intervals to remove are
     * given by their values, so the edit fails when someone else has changed one. When exactly one is removed and one
     * added, the new one keeps the id of the old.
     */
    List<Label> edit(Recording recording, IntervalStore table, List<Corpus.Trial> unwanted, List<Corpus.Trial> added) {
        int number = recording.number();
        return change(recording, true, () -> {
            List<Label> removed = unwanted.stream()
                    .map(trial -> table.find(number, trial)
                            .orElseThrow(() -> ServiceException.conflict("Someone else has changed or removed "
                                    + UnreadableException.quote(trial.label()) + " at "
                                    + trial.interval().start()
                                    + " s, so nothing was saved. Look at it as it is now, and try again.")))
                    .toList();
            if (removed.size() == 1 && added.size() == 1) {
                table.update(number, removed.get(0).id(), added.get(0));
            } else {
                removed.forEach(label -> table.delete(number, label.id()));
                table.add(number, added);
            }
            return table.of(number);
        });
    }

    /** Applies a correction to one interval. The function is given the stored interval within the transaction. */
    Label correct(Recording recording, IntervalStore table, UUID id, Function<Label, Corpus.Trial> correction) {
        return change(
                recording,
                true,
                () -> table.update(recording.number(), id, correction.apply(table.require(recording.number(), id))));
    }

    void delete(Recording recording, IntervalStore table, UUID id) {
        change(recording, true, () -> {
            table.delete(recording.number(), id);
            return id;
        });
    }

    /** Renames a label in a whole collection. A name that is in use already merges the two. */
    Renamed rename(Collection collection, String from, String to) {
        if (from.equals(to)) {
            throw ServiceException.unusable("The label has that name already. Give another.");
        }
        return requireNonNull(transaction.execute(status -> {
            recordings.touchAllWith(collection.id(), from);
            Renamed renamed =
                    new Renamed(labels.rename(collection.id(), from, to), rejections.rename(collection.id(), from, to));
            if (renamed.labels + renamed.rejections == 0) {
                throw ServiceException.notFound("The collection has no label " + UnreadableException.quote(from)
                        + ". The list of labels shows what there is.");
            }
            return renamed;
        }));
    }

    private <T> T change(Recording recording, boolean byPerson, Supplier<T> change) {
        return requireNonNull(transaction.execute(status -> {
            recordings.touch(recording.collectionId(), recording.number());
            if (byPerson) {
                edits.noteLabels(recording.number());
            }
            return change.get();
        }));
    }
}
