package org.motiondex.server.service;

import java.io.File;
import java.time.Duration;
import java.time.Instant;
import org.motiondex.server.database.DataFolder;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import org.springframework.util.unit.DataSize;

/**
 * Watches the free space on the data folder's disk. Uploads are refused before the disk is full, because PostgreSQL
 * stops when it is. The default reserve is a rule of thumb.
 */
@Component
class DiskSpace implements HealthIndicator {
    /**
     * How long health stays down after a request has met a disk failure. An outside database's disk cannot be measured,
     * so such a failure is the only sign that it is full. The time is a rule of thumb.
     */
    private static final Duration MEMORY = Duration.ofSeconds(10);

    private final File folder;
    private final long reserve;
    private volatile Instant fullUntil = Instant.EPOCH;

    DiskSpace(DataFolder folder, @Value("${motiondex.disk.reserve:256MB}") DataSize reserve) {
        this.folder = folder.scratch().toFile();
        this.reserve = reserve.toBytes();
    }

    void requireRoom(long bytes) {
        if (folder.getUsableSpace() - Math.max(0, bytes) < reserve) {
            throw Outage.DISK.refusal();
        }
    }

    @EventListener
    void note(Outage outage) {
        if (outage == Outage.DISK) {
            fullUntil = Instant.now().plus(MEMORY);
        }
    }

    @Override
    public Health health() {
        return (folder.getUsableSpace() < reserve || Instant.now().isBefore(fullUntil) ? Health.down() : Health.up())
                .build();
    }
}
