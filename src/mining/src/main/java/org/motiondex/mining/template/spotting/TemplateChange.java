package org.motiondex.mining.template.spotting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.signal.Interval;

/**
 * How the templates of a model differ from those of an earlier one with the same vocabulary, for updating matches
 * incrementally. Labels affect each other only as rivals. So if no changed label has a match near a block, under either
 * model, the unchanged labels keep their places in that block. That is an approximation: scores under α also lower a
 * rival's a little.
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

    /** Compares two spotters. Empty unless both are {@link TemplateSpotter}s with at least one template in common. */
    public static Optional<TemplateChange> between(@Nullable Spotter before, @Nullable Spotter now) {
        return before instanceof TemplateSpotter first && now instanceof TemplateSpotter second
                ? Optional.of(new TemplateChange(first, second)).filter(change -> !change.kept.isEmpty())
                : Optional.empty();
    }

    /** The labels whose templates are unchanged. */
    public Set<String> kept() {
        return kept;
    }

    /** Whether no template was added, altered or removed. */
    public boolean isEmpty() {
        return kept.equals(before.labels()) && kept.equals(now.labels());
    }

    /**
     * The time in which all labels must be scored again because of one place. It is empty unless the place is a match
     * of a changed label. It is wider than the place, since a rival that overlaps it may start in the block before.
     *
     * @param earlier whether the place was found by the earlier templates
     */
    public Optional<Interval> disturbance(Occurrence place, boolean earlier) {
        return kept.contains(place.label()) || !(earlier ? before : now).isMatch(place)
                ? Optional.empty()
                : Optional.of(place.interval().widened(TemplateSpotter.LONGEST_WHOLE_SECONDS));
    }

    /**
     * The new places of a block that lies outside every {@link #disturbance}.
     *
     * @param earlier the earlier model's places that touch the block, joined across blocks
     * @param ofChanged the changed labels' places in the block, found without scoring the unchanged labels
     */
    public List<Occurrence> updated(Interval block, List<Occurrence> earlier, List<Occurrence> ofChanged) {
        List<Occurrence> places = new ArrayList<>(ofChanged);
        earlier.stream()
                .filter(place -> kept.contains(place.label()))
                .flatMap(place -> TemplateSpotter.within(place, block).stream())
                .forEach(places::add);
        return now.withoutOverlaps(places);
    }
}
