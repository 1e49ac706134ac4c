package org.motiondex.formats.annotation;

import static java.util.Objects.requireNonNullElse;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.text.Numbers;
import org.motiondex.mining.signal.Interval;

/**
 * Reads ELAN's annotation format, versions 2.7 to 3.0. An alignable annotation lies between two time slots. A reference
 * annotation shares its parent's time evenly with its siblings. A slot with no time lies evenly between those that have
 * one, as ELAN draws it.
 */
final class ElanReader {
    /**
     * The prefix of a header property that holds an annotation's times at full precision. The annotation's id follows.
     */
    static final String EXACT_TIMES = "motiondex-seconds-";

    /** The prefix of the numbered tiers that {@link ElanWriter} makes. They only keep overlapping labels apart. */
    static final String PLAIN_TIER = "labels ";

    /** A round bound on chains of parent references, which stops a cycle in a damaged file. */
    private static final int DEEPEST_REFERENCE = 100;

    private final Map<String, Double> slots = new HashMap<>();
    private final Map<String, String> properties = new HashMap<>();
    private final Map<String, Element> elements = new LinkedHashMap<>();
    private final Map<List<String>, List<Element>> siblings = new HashMap<>();
    private final Map<String, Integer> positions = new HashMap<>();
    private final Set<String> tiers = new LinkedHashSet<>();
    private final Set<String> warnings;

    /** An annotation as it is written. The attributes that it lacks are empty. */
    private record Element(
            String id, String tier, String from, String to, String parent, String previous, String value) {}

    private ElanReader(Set<String> warnings) {
        this.warnings = warnings;
    }

    static boolean recognises(String head) {
        return head.stripLeading().startsWith("<") && head.contains("<ANNOTATION_DOCUMENT");
    }

    static List<Annotation> read(String text, ImportOptions options, Set<String> warnings) {
        ElanReader file = new ElanReader(warnings);
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            file.parse(factory.createXMLStreamReader(new StringReader(text)));
        } catch (XMLStreamException e) {
            throw new UnreadableException("The ELAN file is not valid XML"
                    + (e.getLocation() == null
                            ? ""
                            : " at line " + e.getLocation().getLineNumber()) + ". Save it again.");
        }
        return file.annotations(options);
    }

    private void parse(XMLStreamReader xml) throws XMLStreamException {
        UnaryOperator<String> attribute = name -> requireNonNullElse(xml.getAttributeValue(null, name), "");
        String tier = "";
        while (xml.hasNext()) {
            if (xml.next() == XMLStreamConstants.DTD) {
                throw new UnreadableException(
                        "The ELAN file has a DOCTYPE, which ELAN never writes and which is not read. Remove it.");
            }
            switch (xml.isStartElement() ? xml.getLocalName() : "") {
                case "HEADER" -> requireMilliseconds(attribute.apply("TIME_UNITS"));
                case "LINKED_FILE_DESCRIPTOR" -> noteOrigin(Numbers.of(attribute.apply("TIME_ORIGIN")));
                case "PROPERTY" -> properties.put(attribute.apply("NAME"), xml.getElementText());
                case "TIME_SLOT" ->
                    slots.put(attribute.apply("TIME_SLOT_ID"), Numbers.of(attribute.apply("TIME_VALUE")) / 1000);
                case "TIER" -> {
                    tier = attribute.apply("TIER_ID");
                    tiers.add(tier);
                }
                case "ALIGNABLE_ANNOTATION", "REF_ANNOTATION" -> {
                    Element element = new Element(
                            attribute.apply("ANNOTATION_ID"),
                            tier,
                            attribute.apply("TIME_SLOT_REF1"),
                            attribute.apply("TIME_SLOT_REF2"),
                            attribute.apply("ANNOTATION_REF"),
                            attribute.apply("PREVIOUS_ANNOTATION"),
                            xml.nextTag() == XMLStreamConstants.START_ELEMENT
                                    ? xml.getElementText().strip()
                                    : "");
                    elements.put(element.id, element);
                    siblings.computeIfAbsent(List.of(tier, element.parent), key -> new ArrayList<>())
                            .add(element);
                }
                default -> {}
            }
        }
    }

    private static void requireMilliseconds(String unit) {
        if (!unit.matches("|milliseconds")) {
            throw new UnreadableException("The ELAN file counts time in " + UnreadableException.quote(unit)
                    + ". Save it in ELAN, which writes milliseconds.");
        }
    }

    private void noteOrigin(double milliseconds) {
        if (milliseconds > 0) {
            warnings.add("In ELAN, a linked file starts at " + milliseconds / 1000
                    + " s. If it is this recording, give that as the offset parameter.");
        }
    }

    private List<Annotation> annotations(ImportOptions options) {
        if (!tiers.containsAll(options.tiers())) {
            throw new UnreadableException("The tiers parameter names a tier that the file lacks. Choose among "
                    + UnreadableException.list(tiers) + ".");
        }
        siblings.forEach((key, group) -> {
            if (key.get(1).isEmpty()) {
                placeUnalignedSlots(group);
            } else {
                order(group);
            }
        });
        // An empty annotation is kept when it has no parent, and takes its tier's name as its label.
        List<Element> chosen = elements.values().stream()
                .filter(element -> options.tiers().isEmpty() || options.tiers().contains(element.tier))
                .filter(element -> !element.value.isEmpty() || element.parent.isEmpty())
                .toList();
        List<String> named = chosen.stream()
                .map(Element::tier)
                .distinct()
                .filter(tier -> !tier.matches(PLAIN_TIER + "\\d+"))
                .toList();
        if (named.size() > 1 && options.tiers().isEmpty() && !options.tierPrefix()) {
            warnings.add("The labels come from the tiers " + UnreadableException.list(named)
                    + ". Choose some with the tiers parameter, or keep them apart with tierPrefix=true.");
        }
        return chosen.stream()
                .map(element -> {
                    Interval time = exact(element, interval(element, 0));
                    return new Annotation(
                            "annotation " + UnreadableException.quote(element.id),
                            Annotation.Time.seconds(time.start()),
                            Annotation.Time.seconds(time.end()),
                            element.value.isEmpty()
                                    ? element.tier
                                    : options.tierPrefix() ? element.tier + ": " + element.value : element.value);
                })
                .toList();
    }

    /** Interpolates the slots that have no time, along each chain of annotations between two slots that have one. */
    private void placeUnalignedSlots(List<Element> tier) {
        Map<String, String> next = new HashMap<>();
        tier.forEach(element -> next.put(element.from, element.to));
        for (Element first : tier) {
            List<String> chain = new ArrayList<>();
            String slot = first.to;
            for (;
                    Double.isFinite(time(first.from)) && !Double.isFinite(time(slot)) && next.containsKey(slot);
                    slot = next.remove(slot)) {
                chain.add(slot);
            }
            for (int s = 0; s < chain.size(); s++) {
                slots.put(
                        chain.get(s),
                        time(first.from) + (time(slot) - time(first.from)) * (s + 1) / (chain.size() + 1));
            }
        }
    }

    private double time(String slot) {
        return slots.getOrDefault(slot, Double.NaN);
    }

    /**
     * Orders a parent's subdivisions by their PREVIOUS_ANNOTATION links, or by file order when those are incomplete.
     */
    private void order(List<Element> group) {
        Map<String, String> next = new HashMap<>();
        group.forEach(element -> next.put(element.previous, element.id));
        List<String> ids = new ArrayList<>();
        for (String id = next.remove(""); id != null; id = next.remove(id)) {
            ids.add(id);
        }
        for (int position = 0; position < group.size(); position++) {
            positions.put(ids.size() == group.size() ? ids.get(position) : group.get(position).id, position);
        }
    }

    private Interval interval(Element element, int depth) {
        Element parent = elements.get(element.parent);
        if (parent != null && depth < DEEPEST_REFERENCE) {
            Interval whole = interval(parent, depth + 1);
            double length = whole.length()
                    / siblings.getOrDefault(List.of(element.tier, element.parent), List.of(element))
                            .size();
            double start = whole.start() + length * positions.getOrDefault(element.id, 0);
            return new Interval(start, start + length);
        }
        if (!Double.isFinite(time(element.from) + time(element.to))) {
            throw new UnreadableException("The annotation " + UnreadableException.quote(element.id) + " of the tier "
                    + UnreadableException.quote(element.tier)
                    + " has no time. Align it in ELAN, or leave its tier out with the tiers parameter.");
        }
        return new Interval(time(element.from), time(element.to));
    }

    /**
     * Uses the full-precision time of each border that has not been moved in ELAN. Such a border is within 1.5 ms of
     * it: half for rounding, and one for the least length that {@link ElanWriter} gives a label.
     */
    private Interval exact(Element element, Interval rounded) {
        List<Double> times = Stream.of(
                        properties.getOrDefault(EXACT_TIMES + element.id, "").split(" "))
                .map(Numbers::of)
                .toList();
        DoubleBinaryOperator finer = (exact, coarse) -> Math.abs(exact - coarse) <= 0.0015 ? exact : coarse;
        return times.size() == 2
                ? new Interval(
                        finer.applyAsDouble(times.get(0), rounded.start()),
                        finer.applyAsDouble(times.get(1), rounded.end()))
                : rounded;
    }
}
