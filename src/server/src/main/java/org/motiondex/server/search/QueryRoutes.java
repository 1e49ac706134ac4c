package org.motiondex.server.search;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Classification;
import org.motiondex.mining.signal.ChannelPatterns;
import org.motiondex.server.access.Caller;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.database.DataFolder;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.ReceivedFiles;
import org.motiondex.server.service.Rounding;
import org.motiondex.server.web.FileBodies;
import org.motiondex.server.web.JsonBodies;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/collections/{collection}")
class QueryRoutes {
    // The most hits of a search and the largest query file. They are rules of thumb that bound the time and the scratch
    // space of one request.
    private static final int MOST_HITS = 1000;
    private static final long MOST_BYTES = 256 << 20;

    /** How much of a body is looked at to tell a stored place from a file. A place needs about a hundred bytes. */
    private static final int LONGEST_JSON_BYTES = 4096;

    private final Searcher searcher;
    private final DataFolder folder;

    record Answer(
            String label,
            List<Classification.Score> scores,
            Views.ExplanationView explanation,
            @Nullable Boolean recognised) {}

    QueryRoutes(Searcher searcher, DataFolder folder) {
        this.searcher = searcher;
        this.folder = folder;
    }

    @Needs(Right.READ)
    @PostMapping("/classify")
    Answer classify(
            Collection collection,
            @RequestParam(defaultValue = "true") boolean align,
            Caller caller,
            HttpServletRequest request)
            throws IOException {
        collection.requireModel();
        try (ReceivedFiles body = FileBodies.read(request, folder.scratch(), MOST_BYTES)) {
            Classification answer = searcher.classify(
                    collection, source(body, align), ChannelPatterns.parse(request.getParameter("channels")), caller);
            return new Answer(
                    answer.label(),
                    answer.scores().stream()
                            .map(s -> new Classification.Score(s.label(), Rounding.score(s.score())))
                            .toList(),
                    Views.ExplanationView.of(answer.explanation()),
                    answer.recognised());
        }
    }

    @Needs(Right.READ)
    @PostMapping("/search/similar")
    Page<Views.HitView> similar(
            Collection collection,
            Selection selection,
            @RequestParam(defaultValue = "10") int k,
            @RequestParam(defaultValue = "anywhere") String scope,
            @RequestParam(defaultValue = "false") boolean explain,
            @RequestParam(defaultValue = "false") boolean exhaustive,
            @RequestParam(defaultValue = "true") boolean align,
            Caller caller,
            HttpServletRequest request)
            throws IOException {
        Searcher.SimilarOptions options = new Searcher.SimilarOptions(
                TemplateQuery.scopeOf(scope),
                Checks.within("k", k, 1, MOST_HITS),
                ChannelPatterns.parse(request.getParameter("channels")),
                explain,
                exhaustive);
        searcher.requireIndex(collection);
        try (ReceivedFiles body = FileBodies.read(request, folder.scratch(), MOST_BYTES)) {
            return Views.HitView.page(searcher.similar(collection, source(body, align), options, selection, caller));
        }
    }

    /**
     * Tells a stored place from a file. A body that starts as a JSON object is a place if it has a recordingId, or if
     * it has no array and only one line, and so can hold no samples.
     */
    private static QuerySource source(ReceivedFiles body, boolean align) throws IOException {
        byte[] head = body.files().get(0).deviceFile().head(LONGEST_JSON_BYTES);
        String text = new String(head, ISO_8859_1).strip();
        return text.startsWith("{") && (text.contains("\"recordingId\"") || !text.matches("(?s).*[\\[\n].*"))
                ? JsonBodies.read(new ByteArrayInputStream(head), QuerySource.Stored.class, QuerySource.Stored.FORM)
                : new QuerySource.Files(body, align);
    }
}
