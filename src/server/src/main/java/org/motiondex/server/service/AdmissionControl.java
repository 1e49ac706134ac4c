package org.motiondex.server.service;

import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Keeps the server within its processors, memory and disk. Each kind of work has a queue of its own, so uploads and
 * searches cannot starve each other. Work that gets no place in time is refused as busy.
 */
@Component
public class AdmissionControl {
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    /** A request may hold this much of the heap. */
    private static final int BY_MEMORY = (int) Math.max(2, Runtime.getRuntime().maxMemory() / (128 << 20));

    private static final long LARGE_BYTES = 32 << 20;

    private final Queue receiving = new Queue("uploads", 64, 0, 0);
    private final Queue downloading = new Queue("downloads", 16, 0, 0);
    private final Queue answering = new Queue("requests", Math.min(4 * CORES, BY_MEMORY), 64, 20);
    private final Queue reading = new Queue("uploads", Math.min(Math.max(2, CORES), BY_MEMORY), 64, 120);
    private final Queue readingLarge = new Queue("large uploads", Math.max(1, Math.min(CORES, BY_MEMORY) / 2), 8, 1800);
    private final Queue waiting = new Queue("requests that wait for an index or a file", 64, 0, 0);
    private final DiskSpace storage;

    /** The queue in which the thread's request holds a place. */
    private final ThreadLocal<@Nullable Queue> held = new ThreadLocal<>();

    /** Work that reads or writes. */
    @FunctionalInterface
    public interface Work<T> {
        T run() throws IOException;
    }

    private record Queue(String what, Semaphore places, int mostWaiting, int patienceSeconds) {
        Queue(String what, int width, int mostWaiting, int patienceSeconds) {
            this(what, new Semaphore(width, true), mostWaiting, patienceSeconds);
        }

        void enter() {
            try {
                if (places.tryAcquire(places.getQueueLength() < mostWaiting ? patienceSeconds : 0, TimeUnit.SECONDS)) {
                    return;
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            throw new ServiceException(
                    ServiceException.Kind.BUSY,
                    "The server is busy with other " + what + ". Try again after the time in Retry-After.");
        }

        <T> T run(Work<T> work) throws IOException {
            enter();
            try {
                return work.run();
            } finally {
                places.release();
            }
        }
    }

    AdmissionControl(DiskSpace storage) {
        this.storage = storage;
    }

    /** A file needs room twice over: for its samples while it is read, and in the database. */
    public void requireRoom(long fileBytes) {
        storage.requireRoom(2 * fileBytes);
    }

    /** Reads and indexes files in their turn. Large ones never take all the places. */
    public <T> T reading(long bytes, Work<T> work) throws IOException {
        requireRoom(bytes);
        return bytes < LARGE_BYTES ? reading.run(work) : readingLarge.run(() -> reading.run(work));
    }

    /** Runs work that may wait for an index or another queue. The thread's request, if it has one, gives up its place meanwhile. */
    public <T> T aside(Work<T> work) throws IOException {
        Queue own = held.get();
        if (own == null) {
            return work.run();
        }
        leave();
        T result = waiting.run(work);
        admit(own);
        return result;
    }

    /** Gives the thread a place to receive an upload of so many bytes, or of an unknown length for -1. */
    public void admitUpload(long bytes) {
        storage.requireRoom(bytes);
        admit(receiving);
    }

    public void admitDownload() {
        admit(downloading);
    }

    /** Gives the thread a place to answer from memory, the database or the index. */
    public void admitQuery() {
        admit(answering);
    }

    private void admit(Queue queue) {
        queue.enter();
        held.set(queue);
    }

    /** Gives up the thread's place, if it has one. */
    public void leave() {
        Queue own = held.get();
        held.remove();
        if (own != null) {
            own.places().release();
        }
    }
}
