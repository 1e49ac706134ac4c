package org.motiondex.formats.annotation;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.model.Corpus;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Label Studio's JSON for time series: a list of tasks, each with annotations whose results are regions. In its
 * JSON-MIN form a task holds the regions' values directly. Times are those of the task's time column.
 */
public final class LabelStudio {
    private static final String LABELS = "timeserieslabels";
    private static final Pattern SIGN = Pattern.compile(
            "\"timeserieslabels\"|\"(annotations|completions)\"\\s*:\\s*\\[\\s*\\{[^\\[]{0,2000}\"result\"\\s*:");

    private LabelStudio() {}

    static boolean recognises(String head) {
        return head.stripLeading().matches("(?s)[\\[{].*") && SIGN.matcher(head).find();
    }

    static List<Annotation> read(
            String text, AnnotatedRecording recording, ImportOptions options, Set<String> warnings) {
        JsonNode root;
        try {
            root = JsonMapper.shared().readTree(text);
        } catch (JacksonException e) {
            throw new UnreadableException("The Label Studio file is not valid JSON. Export it again.");
        }
        List<JsonNode> tasks = root.isArray() && !root.path(0).has("value")
                ? root.valueStream().toList()
                : List.of(root);
        List<JsonNode> own = ofRecording(tasks, recording, options);
        if (own.size() < tasks.size()) {
            warnings.add("The " + (tasks.size() - own.size()) + " other tasks were left out.");
        }
        List<Annotation> annotations = new ArrayList<>();
        for (JsonNode region : chosenAnnotation(own, warnings).findParents(LABELS)) {
            String place = "region " + (annotations.size() + 1);
            Annotation.Time start = Annotation.Time.of(region.path("start").asString(""));
            Annotation.Time end = Annotation.Time.of(region.path("end").asString(""));
            region.path(LABELS)
                    .forEach(label -> annotations.add(new Annotation(place, start, end, label.asString(""))));
        }
        if (options.times().isEmpty()
                && annotations.size() > 1
                && annotations.stream()
                        .allMatch(one -> (one.start().text() + " " + one.end().text()).matches("\\d{1,8} \\d{1,8}"))) {
            warnings.add(
                    "The times are whole numbers, and were taken as seconds. If they count rows or milliseconds, give times=samples or times=ms.");
        }
        return annotations;
    }

    /** Selects this recording's task. That may be several entries, since JSON-MIN has one for each annotation. */
    private static List<JsonNode> ofRecording(
            List<JsonNode> tasks, AnnotatedRecording recording, ImportOptions options) {
        Function<JsonNode, String> id = task -> task.path("id").asString("");
        boolean single = tasks.size() == 1
                || (tasks.stream().map(id).distinct().count() == 1
                        && tasks.get(0).has("annotation_id"));
        List<JsonNode> own = tasks.stream()
                .filter(task -> options.task().isEmpty()
                        ? single
                                || Stream.concat(
                                                task.valueStream(),
                                                task.path("data").valueStream())
                                        .anyMatch(value -> value.isString() && recording.isNamedBy(value.asString()))
                        : id.apply(task).equals(options.task()))
                .toList();
        if (own.stream().map(id).distinct().count() != 1) {
            throw new UnreadableException("The file's " + tasks.size()
                    + " tasks do not show which is this recording's. Give its id as the task parameter: one of "
                    + UnreadableException.list(tasks.stream().map(id).distinct().toList()) + ".");
        }
        return own;
    }

    /** Returns the regions of the annotation marked as ground truth, or else of the last. Predictions are ignored. */
    private static JsonNode chosenAnnotation(List<JsonNode> task, Set<String> warnings) {
        JsonNode first = task.get(0);
        if (first.path("predictions").findValue(LABELS) != null) {
            warnings.add("The task's predictions were left out.");
        }
        List<JsonNode> annotations = (first.has("annotations") || first.has("completions") || first.has("predictions")
                        ? first.path(first.has("completions") ? "completions" : "annotations")
                                .valueStream()
                        : task.stream())
                .filter(annotation -> !annotation.path("was_cancelled").asBoolean(false))
                .toList();
        if (annotations.size() > 1) {
            warnings.add("The task has " + annotations.size()
                    + " annotations. Only its ground truth, or else the last, was taken.");
        }
        JsonNode chosen = annotations.stream()
                .reduce((kept, later) -> kept.path("ground_truth").asBoolean(false) ? kept : later)
                .orElse(first.path("annotations").path(-1));
        JsonNode regions = chosen.has("result") ? chosen.path("result") : chosen;
        if (chosen.has("result") && !regions.isEmpty() && regions.findValue(LABELS) == null) {
            throw new UnreadableException(
                    "The Label Studio file has no regions of a time series. Export a project that uses TimeSeriesLabels.");
        }
        return regions;
    }

    /**
     * Writes one task, in seconds, for a project whose TimeSeriesLabels is named label and whose TimeSeries is named
     * ts.
     */
    public static void write(List<Corpus.Trial> labels, AnnotatedRecording recording, OutputStream out)
            throws IOException {
        ArrayNode tasks = JsonMapper.shared().createArrayNode();
        ObjectNode task = tasks.addObject();
        task.putObject("data").put("csv", recording.name()).put("motiondex_id", recording.id());
        ArrayNode result = task.putArray("annotations").addObject().putArray("result");
        for (Corpus.Trial label : labels) {
            result.addObject()
                    .put("id", "r" + result.size())
                    .put("from_name", "label")
                    .put("to_name", "ts")
                    .put("type", LABELS)
                    .putObject("value")
                    .put("start", label.interval().start())
                    .put("end", label.interval().end())
                    .put("instant", false)
                    .putArray(LABELS)
                    .add(label.label());
        }
        out.write(JsonMapper.shared().writerWithDefaultPrettyPrinter().writeValueAsBytes(tasks));
    }
}
