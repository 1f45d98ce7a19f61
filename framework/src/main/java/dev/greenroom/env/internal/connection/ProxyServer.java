package dev.greenroom.env.internal.connection;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import dev.greenroom.support.internal.Urls;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.UriComponents;
import org.springframework.web.util.UriComponentsBuilder;

/**
 * A proxy and its credentials.
 *
 * @param url has no credentials in it
 * @param bypass the domains that are reached directly, with their subdomains
 */
public record ProxyServer(
        String url, @Nullable String username, @Nullable String password, List<String> bypass) {

    private static final Pattern FORM = Pattern.compile("((?:https?|socks[45])://)?(?:([^:]*):(.*)@)?([^@/\\s]+)/?");

    private static final List<String> LOOPBACK = List.of("localhost", "127.0.0.1", "[::1]");

    public static ProxyServer parse(String text, List<String> bypass) {
        Matcher url = FORM.matcher(text.strip());
        if (!url.matches()) {
            throw LabelledMessage.of("The proxy URL is malformed")
                    .action("use the format http://host:3128, with any user:password@ before the host")
                    .asIllegalArgument();
        }
        String password = url.group(2) == null ? null : Urls.decode(url.group(3));
        Secrets.register(password);
        return new ProxyServer(
                requireNonNullElse(url.group(1), "http://") + url.group(4),
                password == null ? null : Urls.decode(url.group(2)),
                password,
                domains(bypass));
    }

    private static List<String> domains(List<String> hosts) {
        List<String> domains = hosts.stream()
                .map(host -> host.strip().replaceFirst("^\\*?\\.", "").toLowerCase(Locale.ROOT))
                .toList();
        // Chromium bypasses all of these once one is listed, and the other clients should agree with it.
        return Collections.disjoint(domains, LOOPBACK)
                ? domains
                : Stream.concat(domains.stream(), LOOPBACK.stream()).distinct().toList();
    }

    /** The value of the {@code Proxy-Authorization} header. */
    Optional<String> authorization() {
        return Optional.ofNullable(username)
                .map(name -> "Basic " + Base64.getEncoder().encodeToString((name + ":" + password).getBytes(UTF_8)));
    }

    ProxySelector selector() {
        UriComponents address = UriComponentsBuilder.fromUriString(url).build();
        Proxy proxy = new Proxy(
                Proxy.Type.HTTP,
                InetSocketAddress.createUnresolved(address.getHost(), Urls.port("http", address.getPort())));
        return new ProxySelector() {
            @Override
            public List<Proxy> select(URI target) {
                String host = "." + String.valueOf(target.getHost()).toLowerCase(Locale.ROOT);
                return List.of(
                        bypass.stream().anyMatch(domain -> host.endsWith("." + domain)) ? Proxy.NO_PROXY : proxy);
            }

            @Override
            public void connectFailed(URI target, SocketAddress proxyAddress, IOException failure) {
                // There is no other proxy to choose, and the request reports the failure.
            }
        };
    }

    @Override
    public String toString() {
        return url;
    }
}
