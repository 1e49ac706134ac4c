package org.motiondex.server.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Reads the zips that the server gives. */
public final class Zips {
    private Zips() {}

    /** Each member by its name, with one character for each byte. */
    public static Map<String, String> members(byte[] bytes) throws IOException {
        Map<String, String> members = new TreeMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                members.put(entry.getName(), new String(zip.readAllBytes(), ISO_8859_1));
            }
        }
        return members;
    }
}
