package org.motiondex.server.recording;

import java.util.Optional;
import org.motiondex.mining.codec.StoredDataException;
import org.motiondex.server.service.ServiceException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;

/** After the server starts, makes the activity summaries that are missing or of another version, one at a time. */
@Component
@ConditionalOnWebApplication
class SummaryBackfill implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SummaryBackfill.class);

    private final SummaryStore summaries;
    private final Thread thread = new Thread(this::run, "summaries");
    private volatile boolean closed;

    SummaryBackfill(SummaryStore summaries) {
        this.summaries = summaries;
    }

    @EventListener(ApplicationReadyEvent.class)
    void start() {
        thread.setDaemon(true);
        thread.start();
    }

    private void run() {
        try {
            for (Optional<Recording> next = summaries.firstWithout(0);
                    next.isPresent() && !closed;
                    next = summaries.firstWithout(next.get().number())) {
                summarise(next.get());
            }
        } catch (DataAccessException e) {
            LOG.warn(
                    "Summarising stopped, and goes on at the next start or as summaries are asked for: {}",
                    e.toString());
        }
    }

    private void summarise(Recording recording) {
        try {
            summaries.of(recording);
        } catch (StoredDataException | ServiceException e) {
            LOG.warn("The recording {} cannot be summarised: {}", recording.id(), e.getMessage());
        }
    }

    @Override
    public void close() {
        closed = true;
    }
}
