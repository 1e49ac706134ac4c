package org.motiondex.server.privacy;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.service.ServiceException;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/**
 * Removes every former subject and file name from a collection. Such names can come with an import, or be left by a
 * crash or by an earlier release.
 */
@Component
public class NameSweep {
    private final CollectionStore collections;
    private final RecordingStore recordings;
    private final FormerSubjects subjects;
    private final FormerFileNames fileNames;

    NameSweep(
            CollectionStore collections,
            RecordingStore recordings,
            FormerSubjects subjects,
            FormerFileNames fileNames) {
        this.collections = collections;
        this.recordings = recordings;
        this.subjects = subjects;
        this.fileNames = fileNames;
    }

    public void sweep(int collectionId) {
        subjects.reconcile(collectionId);
        for (Recording recording : recordings.renamed(collectionId)) {
            try {
                fileNames.forget(recording);
            } catch (IOException | ServiceException e) {
                LoggerFactory.getLogger(NameSweep.class)
                        .warn(
                                "The files of the recording {} keep their former names until the next sweep: {}",
                                recording.id(),
                                e.getMessage());
            }
        }
    }

    /** Runs soon after a server's start, and then hourly. */
    @Component
    @ConditionalOnWebApplication
    static class Hourly {
        private final NameSweep names;

        Hourly(NameSweep names) {
            this.names = names;
        }

        @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.HOURS)
        void sweepAll() {
            for (Collection collection : names.collections.all()) {
                names.sweep(collection.id());
            }
        }
    }
}
