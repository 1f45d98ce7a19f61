package dev.greenroom.browser.internal.launch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.env.internal.connection.Connections;
import java.net.URI;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.cert.CertificateEncodingException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * Makes Chromium and Playwright's driver trust the application's certificate and the private authorities. Playwright's
 * own option would turn off the check for every site.
 *
 * @param keys the hashes of the public keys that Chromium accepts
 * @param driverOption the option of Node.js that does the same for the requests that the driver sends itself
 */
public record BrowserTrust(List<String> keys, String driverOption) {

    public static final BrowserTrust NONE = new BrowserTrust(List.of(), "");

    private static final String KEYS = "--ignore-certificate-errors-spki-list=";
    private static final String NODE_OPTIONS = "NODE_OPTIONS";

    /** NODE_EXTRA_CA_CERTS would not do: the application's certificate may be for another host, or lack its issuer. */
    private static final String DRIVER_SCRIPT = """
            import tls from 'node:tls';
            const own = %s, authorities = %s;
            const pem = der => `-----BEGIN CERTIFICATE-----\\n${der.replace(/.{1,64}/g, '$&\\n')}-----END CERTIFICATE-----`;
            const ca = [...(tls.getCACertificates?.() ?? tls.rootCertificates), ...[...own, ...authorities].map(pem)];
            const { createSecureContext, checkServerIdentity } = tls;
            tls.createSecureContext = options => createSecureContext({ ...options, ca, allowPartialTrustChain: true });
            tls.checkServerIdentity = (host, certificate) =>
              own.includes(certificate.raw.toString('base64')) ? undefined : checkServerIdentity(host, certificate);
            //# sourceURL=greenroom-trust.js
            """;

    public static BrowserTrust of(Connections connections, SiteUrls site) {
        List<X509Certificate> own = connections.application().stream().toList();
        if (own.isEmpty() && connections.authorities().isEmpty()) {
            return NONE;
        }
        // Chromium cannot be given an authority, so it gets the key of the site that one vouches for.
        Stream<X509Certificate> ofSite = site.findBaseUrl().stream()
                .filter(url -> url.regionMatches(true, 0, "https:", 0, 6) && !site.isLocal())
                .flatMap(url -> verified(connections, url));
        String script = DRIVER_SCRIPT.formatted(asArray(own), asArray(connections.authorities()));
        return new BrowserTrust(
                Stream.concat(own.stream(), ofSite).map(BrowserTrust::hashOfKey).toList(),
                "--import=data:text/javascript;base64," + base64(script.getBytes(UTF_8)));
    }

    private static Stream<X509Certificate> verified(Connections connections, String url) {
        try {
            return Stream.of(connections.verify(URI.create(url)));
        } catch (CertificateException | IllegalArgumentException leftToTheBrowser) {
            return Stream.empty();
        }
    }

    public BrowserProperties addTo(BrowserProperties launch) {
        if (keys.isEmpty() || launch.engine() != Engine.CHROMIUM) {
            return launch;
        }
        // Chromium reads only the last such argument.
        Stream<String> given =
                launch.args().stream().filter(arg -> arg.startsWith(KEYS)).map(arg -> arg.substring(KEYS.length()));
        String all = Stream.concat(given, keys.stream()).collect(joining(",", KEYS, ""));
        return launch.withArgument(all);
    }

    public Map<String, String> driverEnvironment() {
        return driverOption.isEmpty()
                ? Map.of()
                : Map.of(NODE_OPTIONS, (System.getenv().getOrDefault(NODE_OPTIONS, "") + " " + driverOption).strip());
    }

    private static String asArray(List<X509Certificate> certificates) {
        StringJoiner array = new StringJoiner(", ", "[", "]");
        try {
            for (X509Certificate certificate : certificates) {
                array.add("'" + base64(certificate.getEncoded()) + "'");
            }
        } catch (CertificateEncodingException e) {
            throw new IllegalStateException("Cannot encode a certificate", e);
        }
        return array.toString();
    }

    private static String hashOfKey(X509Certificate certificate) {
        try {
            return base64(MessageDigest.getInstance("SHA-256")
                    .digest(certificate.getPublicKey().getEncoded()));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM must have SHA-256", e);
        }
    }

    private static String base64(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }
}
