package dev.greenroom.env.internal.connection;

import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.Environment;
import org.springframework.util.function.SingletonSupplier;

/** The proxy and the trusted certificates of one environment. Nothing is read or connected to until it is asked for. */
public final class Connections {

    /** Java reads it once, when the JVM's first HTTP client is made. */
    public static final String TUNNEL_SCHEMES = "jdk.http.auth.tunneling.disabledSchemes";

    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);

    private final Environment environment;
    private final ConnectionProperties settings;
    private final Supplier<List<X509Certificate>> authorities;
    private final Supplier<Optional<X509Certificate>> application;

    public Connections(Environment environment) {
        this.environment = environment;
        this.settings = Binder.get(environment).bindOrCreate("greenroom.connection", ConnectionProperties.class);
        this.authorities = SingletonSupplier.of(() -> settings.caCertificates().stream()
                .flatMap(location -> Certificates.read(location).stream())
                .toList());
        this.application = SingletonSupplier.of(() -> new SiteUrls(environment)
                .applicationUrl()
                .filter(url -> url.startsWith("https:"))
                .map(url -> Certificates.ofApplication(URI.create(url), environment)));
    }

    /** Fails if a setting is wrong. Call it before the application can make an HTTP client. */
    public void prepare() {
        authorities();
        // By default, Java withholds a proxy's password when it asks for a tunnel to an HTTPS site.
        if (proxy().flatMap(ProxyServer::authorization).isPresent() && System.getProperty(TUNNEL_SCHEMES) == null) {
            System.setProperty(TUNNEL_SCHEMES, "");
        }
    }

    public Optional<ProxyServer> proxy() {
        if (settings.proxy().isBlank()) {
            return Optional.empty();
        }
        if (!settings.proxy().strip().matches("(http://)?((?!://).)+")) {
            throw LabelledMessage.of("greenroom.connection.proxy is not an http:// URL")
                    .action(
                            "name an HTTP proxy, which also serves HTTPS sites; for the browser alone, greenroom.browser.proxy"
                                    + " accepts https:// and socks5:// too")
                    .asIllegalState();
        }
        return Optional.of(ProxyServer.parse(settings.proxy(), settings.proxyBypass()));
    }

    /** The private certificate authorities of the settings. */
    public List<X509Certificate> authorities() {
        return authorities.get();
    }

    /** The certificate of the application that the test has started, if that serves HTTPS. */
    public Optional<X509Certificate> application() {
        return application.get();
    }

    /** Whether there is a certificate to trust, or will be once the application has started. */
    public boolean involveCertificates() {
        return !settings.caCertificates().isEmpty() || new SiteUrls(environment).applicationServesHttps();
    }

    /** A client that trusts the application's certificate, the private authorities and Java's own. */
    public HttpClient newClient() {
        HttpClient.Builder client = clientBuilder();
        if (involveCertificates()) {
            List<X509Certificate> all = Stream.concat(ServerTrust.javasAuthorities().stream(), authorities().stream())
                    .toList();
            client.sslContext(ServerTrust.context(all, this::checkUnlessOwn));
        }
        return client.build();
    }

    /** Starts a request with the proxy's credentials. Java sends them to the proxy alone. */
    public HttpRequest.Builder newRequest(URI url) {
        HttpRequest.Builder request = HttpRequest.newBuilder(url);
        proxy().flatMap(ProxyServer::authorization).ifPresent(credentials -> {
            Secrets.registerHeader("Proxy-Authorization", credentials);
            request.header("Proxy-Authorization", credentials);
        });
        return request;
    }

    /**
     * Returns the certificate of an HTTPS site if it is the application's, or if a private authority has issued it for
     * that host. The handshake is then broken off, so the site gets no request.
     */
    public X509Certificate verify(URI site) throws CertificateException {
        AtomicReference<@Nullable X509Certificate> verified = new AtomicReference<>();
        List<X509Certificate> anchors =
                Stream.concat(authorities().stream(), application().stream()).toList();
        HttpClient client = clientBuilder()
                .sslContext(ServerTrust.context(anchors, (certificate, javasOwn) -> {
                    checkUnlessOwn(certificate, javasOwn);
                    verified.set(certificate);
                    throw new CertificateException("Only the certificate was wanted");
                }))
                .build();
        Throwable failure = client.sendAsync(
                        newRequest(site).timeout(CONNECT_TIMEOUT).build(), HttpResponse.BodyHandlers.discarding())
                .handle((response, thrown) ->
                        thrown == null ? new IOException("The proxy answered " + response.statusCode()) : thrown)
                .join();
        return Optional.ofNullable(verified.get())
                .orElseThrow(() -> new CertificateException(NestedExceptionUtils.getMostSpecificCause(failure)));
    }

    private void checkUnlessOwn(X509Certificate certificate, ServerTrust.Check javasOwn) throws CertificateException {
        if (!application().equals(Optional.of(certificate))) {
            javasOwn.run();
        }
    }

    private HttpClient.Builder clientBuilder() {
        prepare();
        HttpClient.Builder client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1) // some servers mishandle the offer to upgrade
                .connectTimeout(CONNECT_TIMEOUT);
        proxy().ifPresent(proxy -> client.proxy(proxy.selector()));
        return client;
    }
}
