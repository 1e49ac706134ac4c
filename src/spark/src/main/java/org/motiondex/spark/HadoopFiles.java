package org.motiondex.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.motiondex.mining.Refusal;

/** Files on any Hadoop file system. */
record HadoopFiles(Configuration configuration) {
    /** A device file. Its version is its size and modification time. */
    record Input(String path, String version) implements Serializable {}

    /** A path's file system. The local one is used without checksum files, whose names cannot hold a colon. */
    private FileSystem system(String path) throws IOException {
        FileSystem system = new Path(path).getFileSystem(configuration);
        return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
    }

    InputStream open(String path) throws IOException {
        return system(path).open(new Path(path));
    }

    byte[] read(String path) throws IOException {
        try (InputStream in = open(path)) {
            return in.readAllBytes();
        } catch (FileNotFoundException e) {
            throw Refusal.invalid("There is no file " + path + ". Check its name.");
        }
    }

    void write(String path, String text) throws IOException {
        try (OutputStream out = system(path).create(new Path(path))) {
            out.write(text.getBytes(UTF_8));
        }
    }

    boolean exists(String path) throws IOException {
        return system(path).exists(new Path(path));
    }

    void delete(String path) throws IOException {
        system(path).delete(new Path(path), true);
    }

    List<String> names(String folder) throws IOException {
        return exists(folder)
                ? Arrays.stream(system(folder).listStatus(new Path(folder)))
                        .map(child -> child.getPath().getName())
                        .toList()
                : List.of();
    }

    /**
     * Lists the files that match a glob, and those under the folders that match. Skips hidden files and the folder
     * given as the second argument.
     */
    List<Input> find(String glob, String without) throws IOException {
        Path left = system(without).makeQualified(new Path(without));
        Deque<FileStatus> open =
                new ArrayDeque<>(expand(system(glob), system(glob).makeQualified(new Path(glob))));
        SortedMap<String, Input> found = new TreeMap<>();
        while (!open.isEmpty()) {
            FileStatus file = open.remove();
            if (file.getPath().getName().startsWith(".") || file.getPath().equals(left)) {
                continue;
            }
            if (file.isDirectory()) {
                open.addAll(Arrays.asList(system(glob).listStatus(file.getPath())));
            } else {
                found.put(
                        file.getPath().toString(),
                        new Input(file.getPath().toString(), file.getLen() + " " + file.getModificationTime()));
            }
        }
        return List.copyOf(found.values());
    }

    /** Expands a glob. Hadoop's own expansion fails on a folder in which a name has a colon. */
    private static List<FileStatus> expand(FileSystem system, Path glob) throws IOException {
        if (system.exists(glob)) {
            return List.of(system.getFileStatus(glob));
        }
        List<FileStatus> found = new ArrayList<>();
        for (FileStatus parent : glob.isRoot() ? List.<FileStatus>of() : expand(system, glob.getParent())) {
            if (parent.isDirectory()) {
                found.addAll(Arrays.asList(system.listStatus(parent.getPath(), new GlobFilter(glob.getName()))));
            }
        }
        return found;
    }
}
