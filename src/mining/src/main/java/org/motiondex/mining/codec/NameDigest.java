package org.motiondex.mining.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.text.Normalizer;
import java.util.HexFormat;

/** The SHA-256 digest of a subject's name, for places that must recognise the name without storing it. */
public final class NameDigest {
    private static final String MARK = "sha256:";

    private NameDigest() {}

    /** The digest of a name. Text that already is a digest is returned unchanged. */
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
