package org.motiondex.server.access;

import java.security.SecureRandom;
import java.util.Base64;

/** Makes tokens. With 256 random bits they need no salt and no slow hash. */
public final class Secrets {
    private static final SecureRandom RANDOM = new SecureRandom();

    private Secrets() {}

    public static String create() {
        byte[] bytes = new byte[32];
        RANDOM.nextBytes(bytes);
        return "mdx_" + Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
