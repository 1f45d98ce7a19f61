package dev.greenroom.env.internal.connection;

import dev.greenroom.support.internal.LabelledMessage;
import java.io.File;
import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;

/** Puts a rule in front of Java's own check of a server's certificate, which covers its issuer, dates and host name. */
final class ServerTrust extends X509ExtendedTrustManager {

    interface Check {
        void run() throws CertificateException;
    }

    /** Returns to accept a certificate, and throws to end the handshake. */
    interface Rule {
        void apply(X509Certificate certificate, Check javasOwn) throws CertificateException;
    }

    private final X509ExtendedTrustManager javasOwn;
    private final Rule rule;

    private ServerTrust(X509ExtendedTrustManager javasOwn, Rule rule) {
        this.javasOwn = javasOwn;
        this.rule = rule;
    }

    static SSLContext context(List<X509Certificate> authorities, Rule rule) {
        try {
            KeyStore anchors = KeyStore.getInstance(KeyStore.getDefaultType());
            anchors.load(null, null);
            for (X509Certificate authority : authorities) {
                anchors.setCertificateEntry("authority-" + anchors.size(), authority);
            }
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(clientKeys(), new TrustManager[] {new ServerTrust(managerOf(anchors), rule)}, null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw LabelledMessage.of("Cannot set up TLS").line("Cause", e).asIllegalState(e);
        }
    }

    /** The authorities that this JVM trusts by itself. */
    static List<X509Certificate> javasAuthorities() {
        try {
            return List.of(managerOf(null).getAcceptedIssuers());
        } catch (GeneralSecurityException e) {
            throw LabelledMessage.of("Cannot read Java's trust store")
                    .line("Cause", e)
                    .asIllegalState(e);
        }
    }

    private static X509ExtendedTrustManager managerOf(@Nullable KeyStore anchors) throws GeneralSecurityException {
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(anchors);
        return (X509ExtendedTrustManager) factory.getTrustManagers()[0];
    }

    /** Only Java's default context finds the client certificate of the system properties by itself. */
    private static KeyManager[] clientKeys() throws GeneralSecurityException, IOException {
        File store = new File(System.getProperty("javax.net.ssl.keyStore", ""));
        if (!store.isFile()) {
            return new KeyManager[0];
        }
        char[] password =
                System.getProperty("javax.net.ssl.keyStorePassword", "").toCharArray();
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(KeyStore.getInstance(store, password), password);
        return factory.getKeyManagers();
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws CertificateException {
        rule.apply(chain[0], () -> javasOwn.checkServerTrusted(chain, type, engine));
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket) throws CertificateException {
        rule.apply(chain[0], () -> javasOwn.checkServerTrusted(chain, type, socket));
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
        rule.apply(chain[0], () -> javasOwn.checkServerTrusted(chain, type));
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws CertificateException {
        javasOwn.checkClientTrusted(chain, type, engine);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket) throws CertificateException {
        javasOwn.checkClientTrusted(chain, type, socket);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
        javasOwn.checkClientTrusted(chain, type);
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return javasOwn.getAcceptedIssuers();
    }
}
