package dev.greenroom.http.internal;

import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Retries;
import dev.greenroom.support.internal.Urls;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import tools.jackson.databind.JsonNode;

/** Sends JSON to the API. It follows no redirect, and gives credentials to the API's own origin alone. */
public final class ApiClient {

    private static final Supplier<HttpClient> HTTP = SingletonSupplier.of(() -> HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1) // some servers mishandle the offer to upgrade
            .connectTimeout(Duration.ofSeconds(10))
            .build());

    private final SiteUrls site;
    private final ApiProperties settings;
    private final RequestSigner signer;

    public ApiClient(SiteUrls site, ApiProperties settings, Supplier<Map<String, String>> authentication) {
        this.site = site;
        this.settings = settings;
        this.signer = new RequestSigner(settings, authentication);
    }

    public String idField() {
        return settings.idField();
    }

    /** Empty if there is no API. */
    public String identity() {
        return site.findApiUrl().isPresent() ? site.apiIdentity() : "";
    }

    /** A path is added to the API's address, so that a prefix in that stays. */
    public URI resolve(String path) {
        String address =
                path.matches("(?is)https?://.*") ? path : site.apiUrl() + (path.startsWith("/") ? "" : "/") + path;
        try {
            return new URI(address);
        } catch (URISyntaxException e) {
            throw LabelledMessage.of("\"" + path + "\" is not a path")
                    .line("Cause", e.getReason())
                    .action("URL-encode the values in it")
                    .asIllegalArgument();
        }
    }

    /** For the journal: without the API's own origin, whose port may be another in the next run. */
    public String shorten(URI address) {
        return isOwn(address)
                ? address.getRawPath() + (address.getRawQuery() == null ? "" : "?" + address.getRawQuery())
                : address.toString();
    }

    public URI restore(String shortened) {
        return resolve("/").resolve(shortened);
    }

    public boolean isOwn(URI address) {
        return originOf(address).equals(originOf(resolve("/")));
    }

    private static String originOf(URI address) {
        int port = Urls.port(address.getScheme(), address.getPort());
        String host = address.getHost() == null ? address.getRawAuthority() : address.getHost();
        return (address.getScheme() + "://" + host + ":" + port).toLowerCase(Locale.ROOT);
    }

    /** Gives a 2xx reply, and throws {@link ApiFailure} for any other or none. */
    public HttpResponse<String> send(HttpRequest request, Collection<String> secrets) {
        try {
            HttpResponse<String> reply = HTTP.get().send(request, HttpResponse.BodyHandlers.ofString());
            if (reply.statusCode() / 100 != 2) {
                throw new ApiFailure(reply, secrets);
            }
            return reply;
        } catch (IOException e) {
            throw new ApiFailure(request, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ApiFailure(request, e);
        }
    }

    public HttpRequest request(String method, URI address, @Nullable String json) {
        HttpRequest.Builder request = HttpRequest.newBuilder(address)
                .timeout(settings.timeout())
                .header("Accept", "application/json, */*;q=0.1")
                .method(
                        method,
                        json == null ? HttpRequest.BodyPublishers.noBody() : HttpRequest.BodyPublishers.ofString(json));
        if (json != null) {
            request.header("Content-Type", "application/json");
        }
        if (isOwn(address)) {
            signer.sign(request);
        }
        return request.build();
    }

    /** For requests that are safe to repeat. Empty if the resource is not there. */
    public Optional<String> sendPatiently(String method, URI address) {
        try {
            return Optional.of(Retries.of(
                    () -> send(request(method, address, null), List.of()).body()));
        } catch (ApiFailure failure) {
            if (failure.status() == 404 || failure.status() == 410) {
                return Optional.empty();
            }
            throw failure;
        }
    }

    /** The objects that a GET answers with: an array, the one array in a wrapper, or a single object. Empty for 404. */
    public Optional<List<JsonNode>> list(URI address, String field) {
        return sendPatiently("GET", address).map(JsonFields::parse).map(body -> {
            JsonNode items = body.isObject() && JsonFields.field(body, field).isEmpty()
                    ? body.valueStream().filter(JsonNode::isArray).findFirst().orElse(body)
                    : body;
            return items.isObject() ? List.of(items) : items.valueStream().toList();
        });
    }
}
