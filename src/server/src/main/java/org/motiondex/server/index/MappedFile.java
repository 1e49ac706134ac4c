package org.motiondex.server.index;

import java.io.Closeable;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.util.IOUtils;

/**
 * A memory-mapped index file with a reference count. It is unmapped when the count reaches zero, and reading it after
 * that would crash the JVM.
 */
final class MappedFile<T extends Closeable> {
    private final String name;
    private final T content;
    private final AtomicInteger users = new AtomicInteger(1);

    MappedFile(String name, T content) {
        this.name = name;
        this.content = content;
    }

    String name() {
        return name;
    }

    T content() {
        return content;
    }

    /** Adds a reference. The caller must be sure that the count is still above zero. */
    void retain() {
        users.incrementAndGet();
    }

    void release() {
        if (users.decrementAndGet() == 0) {
            IOUtils.closeWhileHandlingException(content);
        }
    }
}
