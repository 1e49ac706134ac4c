package org.motiondex.mining.spot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.signal.Interval;

/**
 * How the templates of a model differ from those of an earlier one with the same vocabulary. Labels affect each other
 * only as rivals, so a block in which no changed label has a match, before or now, keeps the places of the others.
 * That is an approximation: scores under α also lower a rival's a little.
 */
public final class TemplateChange {
    private final TemplateSpotter before;
    private final TemplateSpotter now;
    private final Set<String> kept;

    private TemplateChange(TemplateSpotter before, TemplateSpotter now) {
        this.before = before;
        this.now = now;
        kept = now.labels().stream()
                .filter(label ->
                        before.labels().contains(label) && Arrays.equals(before.stored(label), now.stored(label)))
                .collect(Collectors.toSet());
    }

    /** Nothing when no template has stayed, or the method has none. */
    public static Optional<TemplateChange> between(@Nullable Spotter before, @Nullable Spotter now) {
        return before instanceof TemplateSpotter first && now instanceof TemplateSpotter second
                ? Optional.of(new TemplateChange(first, second)).filter(change -> !change.kept.isEmpty())
                : Optional.empty();
    }

    /** The labels whose templates have stayed as they were. */
    public Set<String> kept() {
        return kept;
    }

    /** Whether no template was added, altered or removed. */
    public boolean isEmpty() {
        return kept.equals(before.labels()) && kept.equals(now.labels());
    }

    /** A label's places in a recording, as a block would have found them before they were joined. */
    public static Stream<Occurrence> inBlock(String label, List<Hit> places, Interval block) {
        return places.stream()
                .flatMap(hit ->
                        TemplateSpotter.within(new Occurrence(label, hit.interval(), hit.score(), false), block)
                                .stream());
    }

    /**
     * A block's places now, or nothing when all labels have to be scored there again.
     *
     * @param earlier its places under the earlier templates
     * @param ofChanged finds those of the changed templates, without rivals
     */
    public Optional<List<Occurrence>> updated(List<Occurrence> earlier, Supplier<List<Occurrence>> ofChanged) {
        if (earlier.stream().anyMatch(place -> !kept.contains(place.label()) && before.isMatch(place))) {
            return Optional.empty();
        }
        List<Occurrence> places = new ArrayList<>(ofChanged.get());
        if (places.stream().anyMatch(now::isMatch)) {
            return Optional.empty();
        }
        earlier.stream().filter(place -> kept.contains(place.label())).forEach(places::add);
        return Optional.of(now.withoutOverlaps(places));
    }
}
