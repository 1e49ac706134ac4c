package org.motiondex.server.transfer;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.codec.StoredDataException;
import org.motiondex.mining.method.Methods;
import org.motiondex.mining.model.Model;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.job.JobRunner;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.training.IndexingTask;
import org.springframework.stereotype.Component;

/** Makes an export's model active when the collection has no intact active model, or when the caller asks for that. */
@Component
class ModelImport {
    private final CollectionStore collections;
    private final ModelStore models;
    private final JobRunner runner;

    ModelImport(CollectionStore collections, ModelStore models, JobRunner runner) {
        this.collections = collections;
        this.models = models;
        this.runner = runner;
    }

    /**
     * Queues the job that makes the export's model active, and returns its id, or null when the active model stays.
     *
     * @param model the decoded file, or null when the file is damaged
     */
    @Nullable
    UUID restore(
            int collectionId,
            byte[] file,
            @Nullable Model model,
            ModelStore.Origin origin,
            boolean replace,
            List<Difference> differences) {
        Collection collection = collections.require(collectionId);
        UUID active = collection.activeModel();
        boolean sound = active != null && open(models.file(active)).isPresent();

        if (model == null) {
            differences.add(new Difference(
                    null,
                    sound ? Difference.Outcome.KEPT : Difference.Outcome.LOST,
                    "The export's model is damaged, and was left out."));
            return null;
        }
        UUID stored = models.withFile(collectionId, file, Methods.write(model)).orElse(null);
        if (stored != null && stored.equals(active)) {
            return null;
        }
        if (sound && !replace) {
            differences.add(
                    new Difference(
                            null,
                            Difference.Outcome.KEPT,
                            "The export has another model than the active one, which was kept. To take the export's, import it with model=replace."));
            return null;
        }
        if (active != null) {
            differences.add(new Difference(
                    null,
                    Difference.Outcome.RESTORED,
                    "The export's model replaces the active one, " + active
                            + (sound ? "." : ", which is damaged. Delete that afterwards.")));
        }
        return runner.submit(
                        collection,
                        IndexingTask.KIND,
                        new IndexingTask.Request(
                                stored != null ? stored : models.insert(collectionId, null, model, origin, null)))
                .id();
    }

    /** Gives nothing for a damaged file, and refuses one of a later release. */
    static Optional<Model> open(byte[] file) {
        try {
            return Optional.of(Methods.read(file));
        } catch (StoredDataException e) {
            if (e.fault() != StoredDataException.Fault.DAMAGED) {
                throw e;
            }
            return Optional.empty();
        }
    }
}
