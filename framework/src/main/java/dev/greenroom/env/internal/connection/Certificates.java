package dev.greenroom.env.internal.connection;

import dev.greenroom.support.internal.LabelledMessage;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.io.ApplicationResourceLoader;
import org.springframework.core.env.Environment;

/** Reads the certificates that are to be trusted. */
final class Certificates {

    private static final int TIMEOUT_MILLIS = 10_000;

    private Certificates() {}

    static List<X509Certificate> read(String location) {
        try (InputStream file =
                ApplicationResourceLoader.get().getResource(location).getInputStream()) {
            List<X509Certificate> found = CertificateFactory.getInstance("X.509").generateCertificates(file).stream()
                    .map(X509Certificate.class::cast)
                    .toList();
            if (found.isEmpty()) {
                throw new CertificateException("The file is empty");
            }
            return found;
        } catch (IOException | CertificateException e) {
            throw LabelledMessage.of("Cannot read a certificate from " + location)
                    .line("Cause", e)
                    .action(
                            "set greenroom.connection.ca-certificates to files in PEM or DER format, and not to a key store")
                    .asIllegalState(e);
        }
    }

    /**
     * Asks the started application's own port for its certificate. That works however the certificate was configured,
     * and needs no password.
     */
    static X509Certificate ofApplication(URI url, Environment environment) {
        AtomicReference<@Nullable X509Certificate> shown = new AtomicReference<>();
        SSLContext observing = ServerTrust.context(List.of(), (certificate, javasOwn) -> {
            shown.set(certificate);
            throw new CertificateException("Only the certificate was wanted");
        });
        IOException failure = null;
        try (Socket plain = new Socket()) {
            plain.connect(new InetSocketAddress(addressOf(environment), url.getPort()), TIMEOUT_MILLIS);
            plain.setSoTimeout(TIMEOUT_MILLIS);
            // The host name lets a server with several certificates choose the one that the tests will see.
            ((SSLSocket) observing.getSocketFactory().createSocket(plain, url.getHost(), url.getPort(), true))
                    .startHandshake();
        } catch (IOException e) {
            failure = e;
        }
        X509Certificate certificate = shown.get();
        if (certificate == null) {
            throw LabelledMessage.of("The application at " + url + " shows no certificate")
                    .line("Cause", failure)
                    .action("if it serves plain HTTP, set server.ssl.enabled=false")
                    .asIllegalState(failure);
        }
        return certificate;
    }

    private static InetAddress addressOf(Environment environment) throws IOException {
        InetAddress bound = InetAddress.getByName(environment.getProperty("server.address", ""));
        return bound.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : bound;
    }
}
