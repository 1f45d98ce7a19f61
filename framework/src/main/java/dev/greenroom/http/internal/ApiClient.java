package dev.greenroom.http.internal;

import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.env.internal.connection.Connections;
import dev.greenroom.env.internal.session.RoleSessions;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Retries;
import dev.greenroom.support.internal.Secrets;
import dev.greenroom.support.internal.Urls;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.util.function.SingletonSupplier;

/** Sends requests to the API. It follows no redirect, and sends credentials to the API's own origin alone. */
public final class ApiClient {

    /** A response to a GET that cannot be read as resources. It never means that there are none. */
    public static final class UnreadableListing extends IllegalStateException {

        UnreadableListing(URI url, String field) {
            super(Secrets.mask("GET " + url + " does not list objects with the field " + field));
        }
    }

    public static final String JSON = "application/json";
    public static final String FORM = "application/x-www-form-urlencoded";

    private final SiteUrls site;
    private final ApiProperties settings;
    private final Connections connections;
    private final RoleSessions sessions;
    private final RequestSigner signer;
    private final Supplier<HttpClient> http;
    private final AtomicReference<RoleChannel.TokenSource> tokenSource;
    private final @Nullable RoleChannel signedIn;

    public ApiClient(Environment environment, ApiCredentials credentials) {
        this.site = new SiteUrls(environment);
        this.settings = Binder.get(environment).bindOrCreate("greenroom.api", ApiProperties.class);
        this.connections = new Connections(environment);
        this.sessions = credentials.sessions();
        this.signer = new RequestSigner(settings, credentials);
        this.http = SingletonSupplier.of(connections::newClient);
        this.tokenSource = new AtomicReference<>(RoleChannel.TokenSource.COOKIE);
        this.signedIn = null;
    }

    private ApiClient(ApiClient original, @Nullable RoleChannel signedIn) {
        this.site = original.site;
        this.settings = original.settings;
        this.connections = original.connections;
        this.sessions = original.sessions;
        this.signer = original.signer;
        this.http = original.http;
        this.tokenSource = original.tokenSource;
        this.signedIn = signedIn;
    }

    /** A client with a role's session. It signs in now if there is no session to reuse. */
    public ApiClient signInAs(String role) {
        return new ApiClient(
                this,
                new RoleChannel(role, sessions, sessions.open(role), this::exchange, this::tokenPages, tokenSource));
    }

    /** A client with the credentials of the settings. */
    public ApiClient withoutRole() {
        return new ApiClient(this, null);
    }

    public @Nullable String role() {
        return signedIn == null ? null : signedIn.role();
    }

    /** Whether its role has signed in again, and so may be another user than at first. */
    public boolean hasSignedInAgain() {
        return signedIn != null && signedIn.wasRenewed();
    }

    /** Empty if the settings name none. */
    public String defaultRole() {
        return settings.role();
    }

    /** These have no owner, or a page that does not exist would count among the test's failed requests. */
    private List<HttpRequest> tokenPages(List<String> ofSignIn) {
        String base = site.findBaseUrl().orElseGet(site::apiUrl);
        Stream<String> paths = settings.csrfPath().isEmpty()
                ? Stream.concat(ofSignIn.stream(), Stream.of(base + "/login", base + "/", "/csrf"))
                : Stream.of(settings.csrfPath());
        return paths.map(this::resolve)
                .distinct()
                .filter(this::isOwn)
                .map(url -> {
                    HttpRequest.Builder request = connections.newRequest(url).timeout(settings.timeout());
                    signer.addConfiguredHeaders(request);
                    return request.setHeader("Accept", "text/html, */*").build();
                })
                .toList();
    }

    public String idField() {
        return settings.idField();
    }

    /** Empty if there is no API. */
    public String identity() {
        return site.findApiUrl().isPresent() ? site.apiIdentity() : "";
    }

    /** A path is added to the API's URL, so that a prefix in that stays. */
    public URI resolve(String path) {
        String url = path.matches("(?is)https?://.*") ? path : site.apiUrl() + (path.startsWith("/") ? "" : "/") + path;
        try {
            return new URI(url);
        } catch (URISyntaxException e) {
            throw LabelledMessage.of("\"" + path + "\" is not a path")
                    .line("Cause", e.getReason())
                    .action("URL-encode the values in it")
                    .asIllegalArgument();
        }
    }

    /** For the ledger: without the API's own origin, whose port may be another in the next run. */
    public String shorten(URI url) {
        return isOwn(url)
                ? url.getRawPath() + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery())
                : url.toString();
    }

    public URI restore(String shortened) {
        return resolve("/").resolve(shortened);
    }

    public boolean isOwn(URI url) {
        return originOf(url).equals(originOf(resolve("/")));
    }

    static String originOf(URI url) {
        int port = Urls.port(url.getScheme(), url.getPort());
        String host = url.getHost() == null ? url.getRawAuthority() : url.getHost();
        return (url.getScheme() + "://" + host + ":" + port).toLowerCase(Locale.ROOT);
    }

    /** Returns a response that means success, and throws {@link ApiFailure} for any other or none. */
    public HttpResponse<String> send(HttpRequest request, Collection<String> secrets) {
        Channel channel = signedIn != null && isOwn(request.uri()) ? signedIn : this::exchange;
        HttpResponse<String> response = channel.exchange(request);
        boolean turnedAway = SignInRedirects.turnedAway(response, () -> channel.get(request));
        // A form is answered with a redirect to its result.
        boolean formDone = (response.statusCode() == 302 || response.statusCode() == 303)
                && !turnedAway
                && request.headers().allValues("Content-Type").contains(FORM);
        if ((response.statusCode() / 100 != 2 && !formDone)
                || JsonFields.hasGraphQlErrors(JsonFields.parse(response.body()))) {
            throw new ApiFailure(response, secrets, turnedAway, role());
        }
        return response;
    }

    private HttpResponse<String> exchange(HttpRequest request) {
        try {
            return http.get().send(request, HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new ApiFailure(request, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ApiFailure(request, e);
        }
    }

    public HttpRequest.Builder request(String method, URI url) {
        HttpRequest.Builder request = connections
                .newRequest(url)
                .timeout(settings.timeout())
                .header("Accept", "application/json, */*;q=0.1")
                .method(method, HttpRequest.BodyPublishers.noBody());
        if (isOwn(url)) {
            signer.sign(request, signedIn != null);
        }
        return request;
    }

    public HttpRequest.Builder request(String method, URI url, String contentType, String body) {
        HttpRequest.Builder request = request(method, url).method(method, HttpRequest.BodyPublishers.ofString(body));
        // The configured headers may name a JSON type of their own.
        return contentType.equals(JSON)
                        && request.build().headers().firstValue("Content-Type").isPresent()
                ? request
                : request.setHeader("Content-Type", contentType);
    }

    /** Whether sending a request twice does no more than sending it once. */
    public static boolean isIdempotent(String method) {
        return !method.equals("POST") && !method.equals("PATCH");
    }

    /** Sends an undo request, with {@code If-Match} if the API demands it. Returns false if the resource is not there. */
    public boolean sendUndo(String method, URI url, @Nullable String json) {
        Supplier<HttpRequest.Builder> request =
                () -> json == null ? request(method, url) : request(method, url, JSON, json);
        try {
            return sendPatiently(request).isPresent();
        } catch (ApiFailure failure) {
            if (failure.status() != 412 && failure.status() != 428) {
                throw failure;
            }
            // The test may have edited the resource, so the POST's own ETag would not do.
            String etag = etagOf(url)
                    .or(() -> method.equals("POST")
                            ? etagOf(URI.create(url.toString().replaceFirst("/[^/?]+/?(\\?.*)?$", "")))
                            : Optional.empty())
                    .filter(tag -> !tag.startsWith("W/")) // a weak one never matches
                    .orElse("*");
            return sendPatiently(() -> request.get().setHeader("If-Match", etag))
                    .isPresent();
        }
    }

    private Optional<String> etagOf(URI url) {
        return tryGet(url).flatMap(response -> response.headers().firstValue("ETag"));
    }

    /** One GET, for information that the caller can do without. Empty if it fails. */
    public Optional<HttpResponse<String>> tryGet(URI url) {
        try {
            return Optional.of(send(request("GET", url).build(), List.of()));
        } catch (ApiFailure unavailable) {
            return Optional.empty();
        }
    }

    /** Repeats a request for as long as that is safe. Empty if the resource is not there. */
    private Optional<HttpResponse<String>> sendPatiently(Supplier<HttpRequest.Builder> request) {
        try {
            return Optional.of(Retries.of(() -> send(request.get().build(), List.of())));
        } catch (ApiFailure failure) {
            if (failure.status() == 404 || failure.status() == 410) {
                return Optional.empty();
            }
            throw failure;
        }
    }

    /** The resources that a GET returns. Empty for 404. Throws {@link UnreadableListing} for other JSON. */
    public Optional<List<JsonResource>> list(URI url, JsonListing listing) {
        return sendPatiently(() -> request("GET", url))
                .map(response -> response.statusCode() == 204
                        ? List.of()
                        : listing.read(JsonFields.parse(response.body()))
                                .orElseThrow(() -> new UnreadableListing(url, listing.field())));
    }
}
