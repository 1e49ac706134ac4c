package org.motiondex.server.recording;

import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The intervals that people say are not of a label. */
@Component
public class RejectionStore extends IntervalStore {
    RejectionStore(JdbcClient db) {
        super(db, "rejection");
    }
}
