package org.motiondex.server.model;

import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Deletes what finished jobs and replaced models leave in the database, in steps so small that nothing waits for one. */
@Component
@ConditionalOnWebApplication
class IndexSweeper {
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
