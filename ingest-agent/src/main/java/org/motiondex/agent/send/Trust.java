package org.motiondex.agent.send;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.motiondex.agent.console.Failure;

/** Which authorities may sign a server's certificate. */
public final class Trust {
    private Trust() {}

    /** Returns a TLS context that trusts only the authorities in a PEM file or, without a file, Java's defaults. */
    public static SSLContext of(@Nullable Path pem) {
        try {
            return pem == null ? SSLContext.getDefault() : only(pem);
        } catch (IOException | GeneralSecurityException e) {
            throw new Failure(
                    (pem == null ? "Java's trust store" : "The --ca-file " + pem) + " cannot be read (" + e.getMessage()
                            + "). Give --ca-file a PEM file of certificates, each from a line BEGIN CERTIFICATE.");
        }
    }

    private static SSLContext only(Path pem) throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        try (InputStream in = Files.newInputStream(pem)) {
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                store.setCertificateEntry("authority-" + store.size(), certificate);
            }
        }
        if (store.size() == 0) {
            throw new CertificateException("it holds no certificate");
        }
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        return context;
    }
}
