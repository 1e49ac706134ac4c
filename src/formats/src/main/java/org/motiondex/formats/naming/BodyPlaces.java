package org.motiondex.formats.naming;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Recognises words for places on the body. They may name a node, unlike other words in a column title. */
public final class BodyPlaces {
    private static final Pattern PLACE = Pattern.compile(
            "(left|right|upper|lower|[lr])?(wrist|ankle|waist|hip|chest|thigh|shank|shin|calf|knee|foot|feet|toe|heel|shoe"
                    + "|arm|forearm|elbow|shoulder|back|lumbar|sacrum|pelvis|trunk|torso|sternum|thorax|spine|neck|head|ear|hand|finger|leg|tibia|femur|humerus"
                    + "|calcn|belt|pocket|biceps|triceps|watch|phone|handgelenk|hüfte|knöchel|brust|poignet|cheville|hanche|muñeca|tobillo|cadera)s?\\d*"
                    + "|left|right|(non)?dominant|[lr][wafth]?|[ctl]\\d");

    private BodyPlaces() {}

    /** The words of a name that are places or sides, joined by hyphens; empty when it has none. */
    public static String in(String slug) {
        return Arrays.stream(slug.split("[-_]+"))
                .filter(PLACE.asMatchPredicate())
                .collect(Collectors.joining("-"));
    }

    public static boolean occurIn(String slug) {
        return !in(slug).isEmpty();
    }
}
