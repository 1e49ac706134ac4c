package org.motiondex.mining.method;

import static java.util.Objects.requireNonNullElse;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.align.Figure;
import org.motiondex.mining.model.Agreement;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Index;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.model.Search;
import org.motiondex.mining.model.Template;
import org.motiondex.mining.ngram.NgramDictionary;
import org.motiondex.mining.sketch.Sketcher;
import org.motiondex.mining.template.Movement;
import org.motiondex.mining.template.Recogniser;
import org.roaringbitmap.RoaringBitmap;

/** The index of a transcript model: a sketch of each recording, and the lists of the templates' n-grams. */
final class TranscriptIndex implements Index {
    private static final int RERANKED = 100;

    private final TranscriptModel model;
    private final Int2ObjectMap<Entry> entries = new Int2ObjectOpenHashMap<>();
    private final NgramDictionary dictionary = new NgramDictionary();

    /** The list of each mark of each template, so that adding a recording walks no tree. */
    private final List<List<RoaringBitmap>> lists = new ArrayList<>();

    TranscriptIndex(TranscriptModel model) {
        this.model = model;
        for (Template template : model.labels().isEmpty() ? List.<Template>of() : model.templates()) {
            lists.add(template.marks().stream()
                    .map(mark -> dictionary.list(mark.ngram().key()))
                    .toList());
        }
    }

    @Override
    public void add(int recording, byte[] stored) {
        Entry entry = Entry.open(stored);
        if (entry.sketch().length > 0) {
            entries.put(recording, entry);
            eachList(entry, list -> list.add(recording));
        }
    }

    @Override
    public void remove(int recording) {
        Entry entry = entries.remove(recording);
        if (entry != null) {
            eachList(entry, list -> list.remove(recording));
        }
    }

    private void eachList(Entry entry, Consumer<RoaringBitmap> action) {
        int[][] held = entry.evidence().held();
        for (int label = 0; label < held.length; label++) {
            for (int mark : held[label]) {
                action.accept(lists.get(label).get(mark));
            }
        }
    }

    @Override
    public List<Hit> similar(Query query, Search search) {
        Movement movement = model.movement(query.checked(model.schema()));
        byte[] sketch = Sketcher.packed(model.sketcher().sketch(movement.transcripts()));
        List<Hit> nearest = new Search(search.scope(), search.filter(), search.limit() + RERANKED, null)
                .page(entries.int2ObjectEntrySet().stream()
                        .map(e -> new Hit(
                                e.getIntKey(),
                                e.getValue().span(),
                                Sketcher.cosine(sketch, e.getValue().sketch(), 0))));
        List<Hit> ranked = nearest.stream()
                .map(hit -> hit.scored(likeness(sketch, movement.figure(), entries.get(hit.recording()))))
                .sorted(Hit.BEST_FIRST)
                .toList();
        return search.page(Agreement.rescore(
                ranked,
                (a, b) -> likeness(
                        entries.get(a.recording()).sketch(),
                        entries.get(a.recording()).figure(),
                        entries.get(b.recording())))
                .stream());
    }

    private static double likeness(byte[] sketch, Figure figure, Entry other) {
        return Agreement.likeness(Sketcher.cosine(sketch, other.sketch(), 0), figure.likeness(other.figure()));
    }

    @Override
    public List<Hit> matches(String label, @Nullable Double alpha, Search search) {
        Recogniser recogniser = model.labelled();
        int number = model.labels().indexOf(label);
        Template template = recogniser.templates().get(number);
        double least = requireNonNullElse(alpha, template.alpha()) - 1e-6;
        Int2IntOpenHashMap held = new Int2IntOpenHashMap();
        for (Template.Mark mark : template.marks()) {
            dictionary.places(mark.ngram().key()).forEach((int recording) -> held.addTo(recording, 1));
        }
        return search.page(held.int2IntEntrySet().stream()
                .map(count -> {
                    Entry entry = entries.get(count.getIntKey());
                    return new Hit(
                            count.getIntKey(),
                            entry.span(),
                            recogniser.share(
                                    count.getIntValue(), entry.evidence().standings()[number]));
                })
                .filter(hit -> hit.score() >= least));
    }
}
