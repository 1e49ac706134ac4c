package org.motiondex.server.index;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.model.Filter;
import org.motiondex.mining.model.Index;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Scope;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.web.Problem;

/** One model's index, with a card for each recording in it. Searches run together; a change takes a short turn alone. */
public final class LiveIndex {
    private final int collectionId;
    private final UUID modelId;
    private final Model model;
    private final Index index;
    private final ReadWriteLock turns = new ReentrantReadWriteLock();
    private final Int2ObjectMap<Card> cards = new Int2ObjectOpenHashMap<>();
    private final IntSet unsearchable = new IntOpenHashSet();
    private final Int2LongMap entries = new Int2LongOpenHashMap();
    private volatile long revision = -1;
    private volatile boolean whole;

    LiveIndex(int collectionId, UUID modelId, Model model) {
        this.collectionId = collectionId;
        this.modelId = modelId;
        this.model = model;
        index = model.newIndex();
    }

    public UUID modelId() {
        return modelId;
    }

    public Model model() {
        return model;
    }

    public void requireTemplate(String label) {
        if (model.transcribing().templates().stream().noneMatch(t -> t.label().equals(label))) {
            throw Problem.notFound("The active model has no template " + UnreadableException.quote(label) + ". It has "
                    + model.labels() + ". A new label gets one when you train again.");
        }
    }

    /** Whether every recording had an entry when it last caught up. */
    boolean isWhole() {
        return whole;
    }

    void catchUp(Collection collection, Changes changes) {
        if (revision < collection.revision()) {
            synchronized (this) {
                if (revision < collection.revision()) {
                    apply(collection, changes);
                }
            }
        }
    }

    private void apply(Collection collection, Changes changes) {
        if (collection.lastRemoval() > revision && !entries.isEmpty()) {
            Set<Integer> present = changes.recordings(collectionId);
            entries.keySet()
                    .intStream()
                    .filter(number -> !present.contains(number))
                    .boxed()
                    .toList()
                    .forEach(this::remove);
        }
        long reached = collection.revision();
        for (Changes.Changed changed : changes.since(collectionId, modelId, model, revision)) {
            if (!load(changed, changes)) {
                // It is looked at again next time, when its entry may be there.
                reached = Math.min(reached, changed.revision() - 1);
            }
        }
        whole = reached == collection.revision();
        revision = reached;
    }

    private boolean load(Changes.Changed changed, Changes changes) {
        int number = changed.number();
        if (changed.entry() == 0) {
            return false;
        }
        if (changed.entry() != entries.get(number)) {
            remove(number);
            entries.put(number, -1);
            if (!changes.read(changed.entry(), part -> write(() -> index.add(number, part)))) {
                return false;
            }
            entries.put(number, changed.entry());
        }
        write(() -> {
            cards.put(number, changed.card());
            if (changed.card().unsearchable() != null) {
                unsearchable.add(number);
            }
        });
        return true;
    }

    private void remove(int number) {
        if (entries.remove(number) != 0) {
            write(() -> {
                cards.remove(number);
                unsearchable.remove(number);
                index.remove(number);
            });
        }
    }

    private void write(Runnable change) {
        turns.writeLock().lock();
        try {
            change.run();
        } finally {
            turns.writeLock().unlock();
        }
    }

    /** Runs a search while nothing changes. {@link #card} and {@link #filter} may be used only inside it. */
    public <T> T read(Function<Index, T> search) {
        turns.readLock().lock();
        try {
            return search.apply(index);
        } finally {
            turns.readLock().unlock();
        }
    }

    public Card card(int recording) {
        return requireNonNull(cards.get(recording));
    }

    /** Lets through the selected places of the recordings that are loaded whole. */
    public Filter filter(Selection selection, Scope scope) {
        return Card.filter(cards::get, selection, scope);
    }

    /** What a search of the selected ones among some recordings has to leave out, and why. */
    public List<String> warnings(Selection selection, IntPredicate recordings) {
        return read(unused -> unsearchable.isEmpty()
                ? List.of()
                : Card.warnings(
                        cards.keySet()
                                .intStream()
                                .filter(recordings)
                                .mapToObj(this::card)
                                .toList(),
                        selection));
    }

    public List<String> warnings(Selection selection) {
        return warnings(selection, recording -> true);
    }
}
