package org.motiondex.agent.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;

/**
 * Names of files as text, whatever the locale. Without a UTF-8 locale, Java on Linux can open a file such as
 * {@code gå.csv} but not spell its name. A path's URI still has the name's bytes.
 */
public final class FileNames {
    private static final boolean LOCALE_DECIDES =
            File.separatorChar == '/' && !"UTF-8".equals(System.getProperty("sun.jnu.encoding"));

    private FileNames() {}

    private static boolean needsBytes(Path path, String text) {
        return LOCALE_DECIDES && path.getFileSystem().equals(FileSystems.getDefault()) && !text.matches("\\p{ASCII}*");
    }

    /** Returns the whole path as text. */
    public static String text(Path path) {
        if (!needsBytes(path, path.toString())) {
            return path.toString();
        }
        List<String> names = List.of(path.toUri().getPath().split("/"));
        String decoded = (path.isAbsolute() ? "/" : "")
                + String.join("/", names.subList(names.size() - path.getNameCount(), names.size()));
        // Bytes that are not UTF-8 may well be in the locale's own encoding.
        return decoded.contains("\uFFFD") ? path.toString() : decoded;
    }

    /** Returns the path's last element as text. */
    public static String name(Path path) {
        return text(requireNonNullElse(path.getFileName(), path));
    }

    /** Resolves a name from a data set's list against a folder, whose path must be absolute. */
    public static Path resolve(Path folder, String name) {
        return needsBytes(folder, name)
                ? Path.of(URI.create(folder.toUri()
                        + URLEncoder.encode(name, UTF_8).replace("+", "%20").replace("%2F", "/")))
                : folder.resolve(name);
    }
}
