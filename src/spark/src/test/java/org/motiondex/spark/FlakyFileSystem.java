package org.motiondex.spark;

import java.io.IOException;
import java.net.URI;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** Local files under the scheme {@code flaky}, which is in none of Spark's jars. It can fail as an object store's client does. */
public final class FlakyFileSystem extends RawLocalFileSystem {
    /** The names of files whose next opening fails. */
    static final Set<String> FAILING = ConcurrentHashMap.newKeySet();

    @Override
    public URI getUri() {
        return URI.create("flaky:///");
    }

    @Override
    public FSDataInputStream open(Path file, int bufferSize) throws IOException {
        if (FAILING.remove(file.getName())) {
            throw new IllegalStateException("The connection pool has shut down");
        }
        return super.open(file, bufferSize);
    }
}
