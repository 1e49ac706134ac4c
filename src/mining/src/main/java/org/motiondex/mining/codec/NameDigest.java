package org.motiondex.mining.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.text.Normalizer;
import java.util.HexFormat;

/** What stands for a subject's name where that has to be recognised but not kept: its SHA-256. */
public final class NameDigest {
    private static final String MARK = "sha256:";

    private NameDigest() {}

    /** A digest is its own digest. */
    public static String of(String name) {
        try {
            return isDigest(name)
                    ? name
                    : MARK
                            + HexFormat.of()
                                    .formatHex(MessageDigest.getInstance("SHA-256")
                                            .digest(Normalizer.normalize(name, Normalizer.Form.NFC)
                                                    .getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }

    public static boolean isDigest(String text) {
        return text.startsWith(MARK) && text.length() == MARK.length() + 64;
    }
}
