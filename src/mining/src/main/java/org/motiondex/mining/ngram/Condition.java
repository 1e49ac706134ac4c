package org.motiondex.mining.ngram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.motiondex.mining.Refusal;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.transcript.Primitive;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.Transcripts;

/**
 * A pattern, like a regular expression, to be matched in the transcript of one spec.
 *
 * <pre>
 * c               the primitive c
 * ?               any primitive
 * [cd]            c or d
 * &lt;high rising&gt;   any primitive that has all these words in its description
 * +               after any of the above: once or more
 * *               any stretch, or none
 * </pre>
 */
public record Condition(TranscriptSpec spec, List<Element> elements) {
    /** The longest match. It bounds the context that searching a block needs from the neighbouring blocks. */
    public static final double LONGEST_SECONDS = 10;

    /** Bounds the time of matching, which is proportional to the number of elements. */
    private static final int MOST_ELEMENTS = 200;

    private static final Pattern ELEMENT = Pattern.compile("\\s*(?:(\\*)|([a-z?]|\\[[a-z]+]|<[a-z ,]+>)(\\+)?)\\s*");

    /** One step of a pattern, with a bit for each primitive that it allows. */
    public record Element(int primitives, boolean repeats, boolean optional) {
        boolean allows(byte symbol) {
            return symbol != Transcripts.GAP && (primitives >> symbol & 1) == 1;
        }
    }

    public static Condition parse(String pattern, TranscriptSpec spec, List<Primitive> alphabet) {
        List<Element> elements = new ArrayList<>();
        Matcher matcher = ELEMENT.matcher(pattern);
        for (int at = 0; at < pattern.length() && elements.size() <= MOST_ELEMENTS; at = matcher.end()) {
            if (!matcher.region(at, pattern.length()).lookingAt()) {
                throw Refusal.invalid("The pattern cannot be read at character " + (at + 1)
                        + ". Use letters, ?, *, +, [abc] and <rising fast>.");
            }
            elements.add(
                    matcher.group(1) != null
                            ? new Element(-1, true, true)
                            : new Element(allowed(matcher.group(2), spec, alphabet), matcher.group(3) != null, false));
        }
        int[] needed = IntStream.range(0, elements.size())
                .filter(e -> !elements.get(e).optional())
                .toArray();
        int most = (int) Math.min(MOST_ELEMENTS, LONGEST_SECONDS / spec.step());
        if (needed.length == 0 || elements.size() > most) {
            throw Refusal.invalid("The pattern is empty or too long. Give 1 to " + most + " primitives.");
        }
        // A match may start and end anywhere, so a * at either end of the pattern is dropped.
        return new Condition(spec, List.copyOf(elements.subList(needed[0], needed[needed.length - 1] + 1)));
    }

    private static int allowed(String token, TranscriptSpec spec, List<Primitive> alphabet) {
        int bits = token.equals("?") ? -1 : 0;
        for (Primitive primitive : alphabet) {
            boolean named = token.startsWith("<")
                    ? words(primitive.description()).containsAll(words(token))
                    : token.indexOf(primitive.letter()) >= 0;
            bits |= named ? 1 << (primitive.letter() - 'a') : 0;
        }
        if (bits == 0) {
            throw Refusal.invalid("No primitive of " + spec.channel() + " at the scale " + spec.scale() + " is " + token
                    + ". Choose among "
                    + alphabet.stream()
                            .map(p -> p.letter() + " (" + p.description() + ")")
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        return bits;
    }

    private static List<String> words(String text) {
        return Pattern.compile("[a-z]+")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    /**
     * The intervals that matches cover in a transcript whose first symbol is at the time {@code start}. Matches that
     * touch or overlap are joined, and none spans a gap.
     */
    List<Interval> find(byte[] symbols, double start) {
        int count = elements.size();
        // Entry e is the latest start of a match of the first e elements, or -1 for none. In "now" the match ends at
        // the current symbol, and in "before" at the previous one.
        int[] before = new int[count + 1];
        int[] now = new int[count + 1];
        Arrays.fill(before, -1);
        List<Interval> matches = new ArrayList<>();
        int lastStart = -1;
        int lastEnd = 0;
        for (int i = 0; i < symbols.length; i++) {
            before[0] = i;
            now[0] = -1;
            for (int e = 1; e <= count; e++) {
                Element element = elements.get(e - 1);
                now[e] = element.allows(symbols[i]) ? Math.max(before[e - 1], element.repeats() ? before[e] : -1) : -1;
                now[e] = element.optional() ? Math.max(now[e], now[e - 1]) : now[e];
            }
            int from = now[count];
            boolean goesOn =
                    lastEnd == i && from >= 0 && elements.get(count - 1).repeats();
            if ((from > lastStart || goesOn) && (i + 1 - from) * spec.step() <= LONGEST_SECONDS) {
                matches.add(new Interval(
                        start + reachedBack(symbols, from, i) * spec.step(), start + (i + 1) * spec.step()));
                lastStart = from;
                lastEnd = i + 1;
            }
            int[] spare = before;
            before = now;
            now = spare;
        }
        return Interval.union(matches, 1e-6);
    }

    /** The start of a match, extended back over all the symbols that a repeating first element allows. */
    private int reachedBack(byte[] symbols, int start, int last) {
        Element first = elements.get(0);
        int from = start;
        while (first.repeats()
                && from > 0
                && first.allows(symbols[from - 1])
                && (last + 2 - from) * spec.step() <= LONGEST_SECONDS) {
            from--;
        }
        return from;
    }
}
