package org.motiondex.agent.send;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The lengths and hashes of an upload's files, as they were when they were hashed.
 *
 * @param stamps each file's size and times, which show whether the hashes still hold
 * @param wholeHash the SHA-256 of all the files concatenated
 */
record HashedFiles(List<Path> files, List<String> stamps, List<Long> lengths, List<String> hashes, String wholeHash) {
    /** Hashes the files. Returns the previous attempt's result instead when they have not changed since. */
    static HashedFiles of(List<Path> files, @Nullable HashedFiles last) throws IOException {
        List<String> stamps = new ArrayList<>();
        List<Long> lengths = new ArrayList<>();
        for (Path file : files) {
            stamps.add(FileHashes.stamp(file));
            lengths.add(Files.size(file));
        }
        if (last != null && last.files.equals(files) && last.stamps.equals(stamps)) {
            return last;
        }
        List<String> hashes = new ArrayList<>();
        for (Path file : files) {
            hashes.add(FileHashes.of(List.of(file)));
        }
        return new HashedFiles(
                files, stamps, lengths, hashes, files.size() == 1 ? hashes.get(0) : FileHashes.of(files));
    }

    long length() {
        return lengths.stream().mapToLong(Long::longValue).sum();
    }
}
