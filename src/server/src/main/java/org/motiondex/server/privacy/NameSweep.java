package org.motiondex.server.privacy;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Forgets every former name in a collection: those that an export brought, a crash left, or an earlier release kept. */
@Component
public class NameSweep {
    private final CollectionStore collections;
    private final RecordingStore recordings;
    private final FormerSubjects subjects;
    private final FormerFileNames fileNames;
    private final TransactionTemplate transaction;

    NameSweep(
            CollectionStore collections,
            RecordingStore recordings,
            FormerSubjects subjects,
            FormerFileNames fileNames,
            TransactionTemplate transaction) {
        this.collections = collections;
        this.recordings = recordings;
        this.subjects = subjects;
        this.fileNames = fileNames;
        this.transaction = transaction;
    }

    public void sweep(int collectionId) throws IOException {
        for (int recording : subjects.uncorrected(collectionId)) {
            transaction.executeWithoutResult(status -> subjects.corrected(collectionId, recording));
        }
        subjects.forget(collectionId);
        for (Recording recording : recordings.renamed(collectionId)) {
            fileNames.forget(recording);
        }
    }

    /** Runs soon after a server's start, and then daily. */
    @Component
    @ConditionalOnWebApplication
    static class Daily {
        private final NameSweep names;

        Daily(NameSweep names) {
            this.names = names;
        }

        @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.DAYS)
        void sweepAll() throws IOException {
            for (Collection collection : names.collections.all()) {
                names.sweep(collection.id());
            }
        }
    }
}
