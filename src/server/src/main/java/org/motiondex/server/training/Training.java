package org.motiondex.server.training;

import java.util.stream.Stream;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Omissions;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.job.Attempt;
import org.motiondex.server.job.Task;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.Searchability;
import org.springframework.stereotype.Component;

@Component
class Training implements Task {
    static final String KIND = "training";

    private final CollectionStore collections;
    private final Corpora corpora;
    private final Activation activation;

    Training(CollectionStore collections, Corpora corpora, Activation activation) {
        this.collections = collections;
        this.corpora = corpora;
        this.activation = activation;
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void run(Attempt attempt) {
        MethodRequest request = MethodRequest.of(attempt.request());
        Corpora.Snapshot snapshot = corpora.of(collections.require(attempt.collectionId()));
        // Fitting takes about as long as indexing ten hours, whatever the size of the collection.
        double hours = snapshot.recordings().stream()
                        .mapToDouble(r -> r.span().length())
                        .sum()
                / 3600;
        double fitting = 0.8 * 10 / (10 + hours);
        Model model = request.trainer().fit(snapshot.corpus(), attempt.part(0, fitting));
        ModelStore.Origin origin = new ModelStore.Origin(
                attempt.request().path("options"),
                snapshot.recordings().stream().map(Recording::id).toList(),
                snapshot.recordings().stream()
                        .flatMap(r -> Stream.ofNullable(r.subject()))
                        .distinct()
                        .sorted()
                        .toList());
        activation.run(
                attempt,
                model,
                origin,
                Omissions.of(
                        snapshot.corpus(),
                        model,
                        r -> Searchability.whyNot(
                                model, snapshot.recordings().get(r).layout())),
                attempt.part(fitting, 0.99));
    }
}
