package org.motiondex.mining.method;

import static java.util.Objects.requireNonNullElse;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.align.Figure;
import org.motiondex.mining.model.Find;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.model.Search;
import org.motiondex.mining.model.Template;
import org.motiondex.mining.ngram.NgramDictionary;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.sketch.Sketch;
import org.motiondex.mining.template.Movement;
import org.motiondex.mining.template.Recogniser;
import org.roaringbitmap.RoaringBitmap;

/** Whole recordings: a sketch of each, and the lists of the templates' n-grams. */
final class EntryIndex {
    private static final int RERANKED = 100;
    private final TranscriptModel model;
    private final Int2ObjectMap<Entry> entries = new Int2ObjectOpenHashMap<>();
    private final NgramDictionary dictionary = new NgramDictionary();

    /** The list of each mark of each template, so that adding a recording walks no tree. */
    private final List<List<RoaringBitmap>> lists = new ArrayList<>();

    EntryIndex(TranscriptModel model) {
        this.model = model;
        for (Template template : model.labels().isEmpty() ? List.<Template>of() : model.templates()) {
            lists.add(template.marks().stream()
                    .map(mark -> dictionary.list(mark.ngram().key()))
                    .toList());
        }
    }

    void add(int recording, Entry entry) {
        if (entry.sketch().length > 0) {
            entries.put(recording, entry);
            eachList(entry, list -> list.add(recording));
        }
    }

    void remove(int recording) {
        Entry entry = entries.remove(recording);
        if (entry != null) {
            eachList(entry, list -> list.remove(recording));
        }
    }

    Optional<Interval> span(int recording) {
        return Optional.ofNullable(entries.get(recording)).map(Entry::span);
    }

    private void eachList(Entry entry, Consumer<RoaringBitmap> action) {
        int[][] held = entry.evidence().held();
        for (int label = 0; label < held.length; label++) {
            for (int mark : held[label]) {
                action.accept(lists.get(label).get(mark));
            }
        }
    }

    /** Ranks the recordings of up to so many seconds. */
    List<Find> similar(Query query, Search search, double longest) {
        List<Int2ObjectMap.Entry<Entry>> eligible = entries.int2ObjectEntrySet().stream()
                .filter(e -> e.getValue().seconds() <= longest)
                .toList();
        if (eligible.isEmpty()) {
            return List.of();
        }
        return query.bestOver(
                worn -> similar(worn, search, eligible),
                finds -> finds.stream()
                        .mapToDouble(find -> find.hit().score())
                        .max()
                        .orElse(0));
    }

    private List<Find> similar(Query query, Search search, List<Int2ObjectMap.Entry<Entry>> eligible) {
        Movement movement = model.movement(query);
        byte[] sketch = model.sketcher().sketch(movement.transcripts());
        Find asked = find(new Hit(-1, query.signal().span(), 1), sketch, movement.figure());
        return search
                .withLimit(search.limit() + RERANKED)
                .page(eligible.stream()
                        .map(e -> new Hit(
                                e.getIntKey(),
                                e.getValue().span(),
                                Sketch.cosine(sketch, e.getValue().sketch()))))
                .stream()
                .map(hit -> find(
                        hit,
                        entries.get(hit.recording()).sketch(),
                        entries.get(hit.recording()).figure()))
                .map(find -> find.at(find.hit().scored(asked.likeness(find))))
                .toList();
    }

    private Find find(Hit hit, byte[] sketch, Figure figure) {
        return new Find(hit, sketch, model.warps() ? figure : null);
    }

    Stream<Hit> matches(String label, @Nullable Double alpha) {
        Recogniser recogniser = model.labelled();
        int number = model.labels().indexOf(label);
        Template template = recogniser.templates().get(number);
        double least = requireNonNullElse(alpha, template.alpha()) - 1e-6;
        Int2IntOpenHashMap held = new Int2IntOpenHashMap();
        for (Template.Mark mark : template.marks()) {
            dictionary.places(mark.ngram().key()).forEach((int recording) -> held.addTo(recording, 1));
        }
        return held.int2IntEntrySet().stream()
                .map(count -> {
                    Entry entry = entries.get(count.getIntKey());
                    return new Hit(
                            count.getIntKey(),
                            entry.span(),
                            recogniser.share(
                                    count.getIntValue(), entry.evidence().standings()[number]));
                })
                .filter(hit -> hit.score() >= least);
    }
}
