package org.motiondex.server.training;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.motiondex.mining.papers.NodeProgram;

/** A node-tree model as C99 that needs no library, no floating point and no heap. */
final class CHeader {
    @SuppressWarnings("InlineFormatString") // Too long to read inside the call.
    private static final String TEMPLATE = """
            /* A Motiondex node-tree model.
             *
             * Every 2 s, take each feature's mean or deviation (over n, not n - 1) of the last 4 s, in its unit. Multiply
             * it by its scale, round it to an int16_t, and pass them all in the order below. The answer is an index into
             * motiondex_labels. */
            #ifndef MOTIONDEX_TREE_H
            #define MOTIONDEX_TREE_H

            #include <stdint.h>

            #define MOTIONDEX_FEATURES %d
            #define MOTIONDEX_LABELS %d

            static const struct {
                const char *channel, *statistic, *unit;
                int32_t scale_thousandths;
            } motiondex_features[] = {
            %s    {0, 0, 0, 0}};

            static const char *const motiondex_labels[] = {%s};

            static inline uint16_t motiondex_classify(const int16_t *features) {
                (void) features;
            %s}

            #endif
            """;

    private CHeader() {}

    static String of(NodeProgram program, List<String> labels) {
        return String.format(
                Locale.ROOT,
                TEMPLATE,
                program.features().size(),
                labels.size(),
                program.features().stream()
                        .map(f -> "    {" + literal(f.channel()) + ", " + literal(f.statistic()) + ", "
                                + literal(f.unit()) + ", " + Math.round(1000 * f.scale()) + "},\n")
                        .collect(Collectors.joining()),
                labels.stream().map(CHeader::literal).collect(Collectors.joining(", ")),
                branch(program, 0, labels).indent(4));
    }

    private static String branch(NodeProgram program, int at, List<String> labels) {
        NodeProgram.Node node = program.nodes().get(at);
        return node.label() != null
                ? "return " + labels.indexOf(node.label()) + ";\n"
                : "if (features[" + node.feature() + "] <= " + node.threshold() + ") {\n"
                        + branch(program, node.low(), labels).indent(4) + "}\n" + branch(program, node.high(), labels);
    }

    /** A C string literal of a text's UTF-8 bytes. Question marks are escaped too, since they could form trigraphs. */
    private static String literal(String text) {
        StringBuilder out = new StringBuilder("\"");
        for (byte b : text.getBytes(UTF_8)) {
            out.append(
                    b >= ' ' && b < 127 && "\"\\?".indexOf(b) < 0
                            ? String.valueOf((char) b)
                            : String.format(Locale.ROOT, "\\%03o", b & 0xff));
        }
        return out.append('"').toString();
    }
}
