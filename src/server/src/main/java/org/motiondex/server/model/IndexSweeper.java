package org.motiondex.server.model;

import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/**
 * Deletes the models of abandoned jobs, and unused vocabularies with their index entries. It works in small batches, so
 * that no other transaction waits long.
 */
@Component
@ConditionalOnWebApplication
class IndexSweeper {
    /**
     * The batches between two pauses. Both this and the pause are rules of thumb that trade how soon space is freed
     * against load on the database.
     */
    private static final int STEPS_PER_RUN = 20;

    private final ModelStore models;
    private final EntryStore entries;

    IndexSweeper(ModelStore models, EntryStore entries) {
        this.models = models;
        this.entries = entries;
    }

    @Scheduled(fixedDelay = 3000)
    void sweep() {
        models.tidy();
        int steps = 0;
        while (steps < STEPS_PER_RUN && entries.deleteSomeUnused()) {
            steps++;
        }
    }
}
