package org.motiondex.server.service;

import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Limits concurrent work to what the server's processors, memory and disk allow. Each kind of work has its own queue,
 * so uploads and searches cannot starve each other. A queue has a fixed number of places, which are the permits of a
 * semaphore. Work that gets no place in time is refused as busy.
 */
@Component
public class AdmissionControl {
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    /** How many requests fit in the heap at once. The allowance of 128 MiB for each is a rule of thumb. */
    private static final int BY_MEMORY = (int) Math.max(2, Runtime.getRuntime().maxMemory() / (128 << 20));

    /** Uploads from this size on count as large. It is a rule of thumb for those that take long to read. */
    private static final long LARGE_BYTES = 32 << 20;

    // Each queue has a number of places, a limit on waiting threads, and a timeout in seconds. The numbers are rules of
    // thumb: higher ones refuse less work, but tie up more threads and memory. Transfers mostly wait for the network,
    // so they have many places and no waiting. Work that computes has places by cores and heap.
    private final Queue receiving = new Queue("uploads", 64, 0, 0);
    private final Queue downloading = new Queue("downloads", 16, 0, 0);
    private final Queue answering = new Queue("requests", Math.min(4 * CORES, BY_MEMORY), 64, 20);
    private final Queue reading = new Queue("uploads", Math.min(Math.max(2, CORES), BY_MEMORY), 64, 120);
    private final Queue readingLarge = new Queue("large uploads", Math.max(1, Math.min(CORES, BY_MEMORY) / 2), 8, 1800);
    private final Queue waiting = new Queue("requests that wait for an index or a file", 64, 0, 0);
    private final DiskSpace storage;

    /** The queue in which the thread's request holds a place. */
    private static final ThreadLocal<@Nullable Queue> HELD = new ThreadLocal<>();

    /** Work that may throw an {@link IOException}. */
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

    /**
     * Refuses a file unless the disk has room for twice its size: for its samples while it is read, and for its copy in
     * the database.
     */
    public void requireRoom(long fileBytes) {
        storage.requireRoom(2 * fileBytes);
    }

    /**
     * Runs work that parses and indexes files, once its queue has a place. Large files first pass a narrower queue, so
     * they never take all the places.
     */
    public <T> T reading(long bytes, Work<T> work) throws IOException {
        requireRoom(bytes);
        return bytes < LARGE_BYTES ? reading.run(work) : readingLarge.run(() -> reading.run(work));
    }

    /**
     * Runs work that may wait for an index or for another queue. If the thread holds a place, it gives that up
     * meanwhile and queues for it again afterwards. When the work throws, the thread is left without a place.
     */
    public <T> T aside(Work<T> work) throws IOException {
        Queue own = HELD.get();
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
        HELD.set(queue);
    }

    /** Gives up the thread's place, if it has one. */
    public void leave() {
        Queue own = HELD.get();
        HELD.remove();
        if (own != null) {
            own.places().release();
        }
    }
}
