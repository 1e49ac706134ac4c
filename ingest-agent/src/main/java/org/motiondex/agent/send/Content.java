package org.motiondex.agent.send;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of an upload's files, as they were when they were hashed.
 *
 * @param stamps each file's size and times, which show whether the hashes still hold
 * @param wholeHash of all the files one after another
 */
record Content(List<Path> files, List<String> stamps, List<Long> lengths, List<String> hashes, String wholeHash) {
    /** Takes the content of the try before, if any, so that a retry does not read it all again. */
    static Content of(List<Path> files, @Nullable Content last) throws IOException {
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
        return new Content(files, stamps, lengths, hashes, files.size() == 1 ? hashes.get(0) : FileHashes.of(files));
    }

    long length() {
        return lengths.stream().mapToLong(Long::longValue).sum();
    }
}
