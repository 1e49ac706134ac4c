package org.motiondex.server.training;

import de.siegmar.fastcsv.writer.CsvWriter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.job.Job;
import org.motiondex.server.job.JobResponses;
import org.motiondex.server.job.JobRunner;
import org.motiondex.server.service.CsvText;
import org.motiondex.server.service.ServiceException;
import org.motiondex.server.web.Downloads;
import org.motiondex.server.web.JsonBodies;
import org.motiondex.server.web.Requests;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@RestController
@RequestMapping("/api/v1")
class EvaluationRoutes {
    private final JobRunner runner;
    private final CorpusLoader loader;

    EvaluationRoutes(JobRunner runner, CorpusLoader loader) {
        this.runner = runner;
        this.loader = loader;
    }

    @Needs(Right.WRITE)
    @PostMapping("/collections/{collection}/evaluations")
    ResponseEntity<Job> evaluate(Collection collection, InputStream body) throws IOException {
        EvaluationRequest request = EvaluationRequest.of(
                JsonBodies.read(body, ObjectNode.class, "{\"method\": \"multiscale\", \"protocol\": \"k-fold\"}"));
        loader.requireRecordings(collection);
        return JobResponses.accepted(runner.submit(collection, EvaluationTask.KIND, request));
    }

    @Needs(Right.READ)
    @GetMapping("/evaluations/{job}")
    @Nullable
    JsonNode read(
            @PathVariable UUID job,
            @RequestParam(defaultValue = "labels") String table,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        Job found = runner.require(job);
        JsonNode result = found.result();
        if (!found.kind().equals(EvaluationTask.KIND.name()) || result == null) {
            throw ServiceException.conflict(
                    "The job is no evaluation that has succeeded. See its state with GET /api/v1/jobs/" + job + ".");
        }
        if (!Requests.wantsCsv(request)) {
            return result;
        }
        List<List<String>> rows = switch (table) {
            case "summary" ->
                records(List.of(((ObjectNode) result.deepCopy())
                        .remove(List.of("labels", "confusion", "variants", "presence", "warnings", "answers"))));
            case "labels", "variants" ->
                records(result.path(table).valueStream().toList());
            case "confusion", "presence" ->
                matrix(result.path("labels").findValuesAsString("label"), result.path(table));
            default ->
                throw ServiceException.invalid("The parameter table is " + UnreadableException.quote(table)
                        + ". Give summary, labels, confusion, variants or presence.");
        };
        CsvWriter csv = CsvWriter.builder().build(Downloads.open(response, table + ".csv", "text/csv;charset=UTF-8"));
        rows.forEach(csv::writeRecord);
        csv.flush();
        return null;
    }

    private static List<List<String>> records(List<JsonNode> items) {
        return Stream.concat(
                        items.stream().limit(1).map(item -> List.copyOf(item.propertyNames())),
                        items.stream()
                                .map(item ->
                                        item.valueStream().map(CsvText::cell).toList()))
                .toList();
    }

    private static List<List<String>> matrix(List<String> labels, JsonNode rows) {
        List<List<String>> lines = new ArrayList<>(
                List.of(Stream.concat(Stream.of("label"), labels.stream().map(CsvText::guard))
                        .toList()));
        IntStream.range(0, rows.size())
                .forEach(r -> lines.add(Stream.concat(
                                Stream.of(CsvText.guard(labels.get(r))),
                                rows.get(r).valueStream().map(CsvText::cell))
                        .toList()));
        return lines;
    }
}
