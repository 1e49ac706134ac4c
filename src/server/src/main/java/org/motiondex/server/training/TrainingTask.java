package org.motiondex.server.training;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.Progress;
import org.motiondex.mining.index.Indexer;
import org.motiondex.mining.method.LayeredTrainer;
import org.motiondex.mining.method.TrainingWarnings;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Trainer;
import org.motiondex.mining.template.spotting.TranscriptStore;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.index.IndexSnapshot;
import org.motiondex.server.index.Indexes;
import org.motiondex.server.job.Attempt;
import org.motiondex.server.job.JobKind;
import org.motiondex.server.job.Task;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.Searchability;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/**
 * The job that trains a model. Where it can, it keeps the active model's vocabulary, and with it the index entries, and
 * learns only the templates.
 */
@Component
class TrainingTask implements Task<MethodRequest, TrainingTask.Result> {
    static final JobKind<MethodRequest> KIND = new JobKind<>("training", MethodRequest.class);

    private final CollectionStore collections;
    private final CorpusLoader loader;
    private final ModelStore models;
    private final Indexes indexes;
    private final Activation activation;

    /**
     * The job's result.
     *
     * @param vocabulary "kept" or "fitted"
     * @param keptTemplates the labels whose templates for continuous recordings are those of the model before
     */
    record Result(
            @JsonUnwrapped Activation.Activated model,
            String vocabulary,
            String vocabularyReason,
            Set<String> keptTemplates) {}

    TrainingTask(
            CollectionStore collections,
            CorpusLoader loader,
            ModelStore models,
            Indexes indexes,
            Activation activation) {
        this.collections = collections;
        this.loader = loader;
        this.models = models;
        this.indexes = indexes;
        this.activation = activation;
    }

    @Override
    public JobKind<MethodRequest> kind() {
        return KIND;
    }

    @Override
    public void run(MethodRequest request, Attempt<Result> attempt) {
        Trainer trainer = request.trainer();
        Collection collection = collections.require(attempt.collectionId());
        CorpusLoader.Snapshot worn = loader.of(collection);
        Optional<String> whyRefit = whyRefit(trainer, collection.activeModel(), worn.corpus());
        // A rough estimate, used only for the reported progress: whatever the size of the collection, fitting takes
        // about as long as indexing ten hours, or as matching a hundred.
        double equal = whyRefit.isPresent() ? 10 : 100;
        double fitting = 0.8 * equal / (equal + worn.corpus().seconds() / 3600);
        Progress progress = attempt.part(0, fitting);
        UUID id = models.resumable(attempt.job())
                .filter(stored -> hasActiveVocabulary(collection, stored) == whyRefit.isEmpty())
                .orElseGet(() -> whyRefit.isPresent()
                        ? insert(request, attempt, trainer.fit(worn.corpus(), progress), worn, null)
                        : relearn(request, attempt, (LayeredTrainer) trainer, collection, progress));
        Model model = models.load(id);
        Set<String> keptTemplates =
                whyRefit.isPresent() ? Set.of() : new Indexer(model).keptFrom(models.load(collection.requireModel()));
        activation.run(
                attempt,
                id,
                TrainingWarnings.of(
                        worn.corpus(),
                        model,
                        r -> Searchability.whyNot(
                                model, worn.recordings().get(r).layout())),
                activated -> new Result(
                        activated,
                        whyRefit.isPresent() ? "fitted" : "kept",
                        whyRefit.orElse("The active model's still serves, so only the templates were learned."),
                        keptTemplates),
                attempt.part(fitting, 0.99));
    }

    private boolean hasActiveVocabulary(Collection collection, UUID model) {
        UUID active = collection.activeModel();
        return active != null && models.vocabulary(active).equals(models.vocabulary(model));
    }

    private Optional<String> whyRefit(Trainer trainer, @Nullable UUID active, Corpus corpus) {
        if (!(trainer instanceof LayeredTrainer layered)) {
            return Optional.of("This method learns its whole model at once.");
        }
        if (active == null) {
            return Optional.of("The collection had no model.");
        }
        if (!models.hasSubjectsOf(models.vocabulary(active))) {
            return Optional.of("A subject that the vocabulary was fitted on has been erased or renamed.");
        }
        return models.tryLoad(active)
                .map(model -> layered.whyRefit(model, corpus))
                .orElse(Optional.of("The active model does not open."));
    }

    private UUID relearn(
            MethodRequest request,
            Attempt<Result> attempt,
            LayeredTrainer trainer,
            Collection collection,
            Progress progress) {
        UUID active = collection.requireModel();
        CorpusLoader.Snapshot aligned = loader.aligned(collection, active);
        try (IndexSnapshot index = indexes.of(collection, active, false, progress.part(0, 0))) {
            TranscriptStore store = index.transcripts(
                    aligned.recordings().stream().map(Recording::number).toList());
            // No template may keep what it learned from a recording that has been deleted.
            boolean afresh = !aligned.recordings().stream()
                    .map(Recording::id)
                    .collect(Collectors.toSet())
                    .containsAll(models.origin(active).recordings());
            return insert(
                    request,
                    attempt,
                    trainer.relearn(index.model(), aligned.corpus(), store, afresh, progress),
                    aligned,
                    models.vocabulary(active));
        }
    }

    private UUID insert(
            MethodRequest request,
            Attempt<Result> attempt,
            Model model,
            CorpusLoader.Snapshot seen,
            @Nullable UUID vocabulary) {
        ModelStore.Origin origin = new ModelStore.Origin(
                JsonMapper.shared().valueToTree(request.options()),
                seen.recordings().stream().map(Recording::id).toList(),
                seen.recordings().stream()
                        .flatMap(r -> Stream.ofNullable(r.subject()))
                        .distinct()
                        .sorted()
                        .toList());
        return models.insert(attempt.collectionId(), attempt.job(), model, origin, vocabulary);
    }
}
