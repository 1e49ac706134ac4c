package org.motiondex.server.index;

import java.io.Closeable;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.util.IOUtils;

/** An open index file that counts its users, and is unmapped when the last lets go. Reading it after that would crash the JVM. */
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

    /** Only for a caller that knows that it still has a user. */
    void retain() {
        users.incrementAndGet();
    }

    void release() {
        if (users.decrementAndGet() == 0) {
            IOUtils.closeWhileHandlingException(content);
        }
    }
}
