package org.motiondex.formats.annotation;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;

/** Writes ELAN's annotation format 3.0. A tier may hold no overlaps, so there are as many as the labels need. */
public final class ElanWriter {
    private static final String SCHEMA_INSTANCE = XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI;

    private final XMLStreamWriter xml;
    private final List<Corpus.Trial> labels;

    private ElanWriter(XMLStreamWriter xml, List<Corpus.Trial> labels) {
        this.xml = xml;
        this.labels = labels;
    }

    /** Writes the labels, which must be sorted by their starts. */
    public static void write(List<Corpus.Trial> labels, Instant date, OutputStream out) throws IOException {
        try {
            new ElanWriter(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8"), labels)
                    .document(date);
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    private void document(Instant date) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        open(
                "ANNOTATION_DOCUMENT",
                "AUTHOR",
                "",
                "DATE",
                date.truncatedTo(ChronoUnit.SECONDS).toString(),
                "FORMAT",
                "3.0",
                "VERSION",
                "3.0");
        xml.writeNamespace("xsi", SCHEMA_INSTANCE);
        xml.writeAttribute(
                "xsi", SCHEMA_INSTANCE, "noNamespaceSchemaLocation", "http://www.mpi.nl/tools/elan/EAFv3.0.xsd");
        header();
        timeOrder();
        List<List<Integer>> tiers = tiers();
        for (int t = 0; t < tiers.size(); t++) {
            open("TIER", "LINGUISTIC_TYPE_REF", "default-lt", "TIER_ID", ElanReader.PLAIN_TIER + (t + 1));
            for (int l : tiers.get(t)) {
                open("ANNOTATION");
                open(
                        "ALIGNABLE_ANNOTATION",
                        "ANNOTATION_ID",
                        "a" + (l + 1),
                        "TIME_SLOT_REF1",
                        "ts" + (2 * l + 1),
                        "TIME_SLOT_REF2",
                        "ts" + (2 * l + 2));
                leaf("ANNOTATION_VALUE", labels.get(l).label());
                xml.writeEndElement();
                xml.writeEndElement();
            }
            xml.writeEndElement();
        }
        leaf(
                "LINGUISTIC_TYPE",
                "",
                "GRAPHIC_REFERENCES",
                "false",
                "LINGUISTIC_TYPE_ID",
                "default-lt",
                "TIME_ALIGNABLE",
                "true");
        xml.writeEndDocument();
        xml.flush();
    }

    private void header() throws XMLStreamException {
        open("HEADER", "MEDIA_FILE", "", "TIME_UNITS", "milliseconds");
        leaf("PROPERTY", Integer.toString(labels.size()), "NAME", "lastUsedAnnotationId");
        for (int l = 0; l < labels.size(); l++) {
            Interval time = labels.get(l).interval();
            if (milliseconds(2 * l) / 1000.0 != time.start() || milliseconds(2 * l + 1) / 1000.0 != time.end()) {
                leaf("PROPERTY", time.start() + " " + time.end(), "NAME", ElanReader.EXACT_TIMES + "a" + (l + 1));
            }
        }
        xml.writeEndElement();
    }

    private void timeOrder() throws XMLStreamException {
        open("TIME_ORDER");
        for (int border : IntStream.range(0, 2 * labels.size())
                .boxed()
                .sorted(Comparator.comparingLong(this::milliseconds))
                .toList()) {
            leaf(
                    "TIME_SLOT",
                    "",
                    "TIME_SLOT_ID",
                    "ts" + (border + 1),
                    "TIME_VALUE",
                    Long.toString(milliseconds(border)));
        }
        xml.writeEndElement();
    }

    /** A border's time in milliseconds. Label n starts at border 2n and ends at 2n + 1, at least 1 ms later. */
    private long milliseconds(int border) {
        Interval time = labels.get(border / 2).interval();
        long start = Math.round(1000 * time.start());
        return border % 2 == 0 ? start : Math.max(start + 1, Math.round(1000 * time.end()));
    }

    private List<List<Integer>> tiers() {
        List<List<Integer>> tiers = new ArrayList<>(List.of(new ArrayList<>()));
        for (int l = 0; l < labels.size(); l++) {
            long start = milliseconds(2 * l);
            tiers.stream()
                    .filter(tier -> tier.isEmpty() || milliseconds(2 * tier.get(tier.size() - 1) + 1) <= start)
                    .findFirst()
                    .orElseGet(() -> {
                        tiers.add(new ArrayList<>());
                        return tiers.get(tiers.size() - 1);
                    })
                    .add(l);
        }
        return tiers;
    }

    private void open(String name, String... attributes) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(name);
        for (int a = 0; a < attributes.length; a += 2) {
            xml.writeAttribute(attributes[a], attributes[a + 1]);
        }
    }

    private void leaf(String name, String text, String... attributes) throws XMLStreamException {
        open(name, attributes);
        xml.writeCharacters(text);
        xml.writeEndElement();
    }
}
