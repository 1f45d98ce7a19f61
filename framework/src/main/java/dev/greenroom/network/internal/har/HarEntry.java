package dev.greenroom.network.internal.har;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.Route;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import tools.jackson.databind.JsonNode;

/** One recorded request with its response. {@code index} is its place in the file. */
record HarEntry(int index, JsonNode json) {

    /** Playwright writes these itself, for the body that it sends and for the origin that the page has today. */
    private static final Pattern OUTDATED = Pattern.compile(
            ":.*|content-(length|encoding)|transfer-encoding|access-control-allow-(origin|credentials)");

    String method() {
        return json.at("/request/method").asString("");
    }

    String url() {
        return json.at("/request/url").asString("");
    }

    int status() {
        return json.at("/response/status").asInt(-1);
    }

    boolean isFor(String method, String url) {
        return method().equals(method) && MaskedText.matchesUrl(url(), url);
    }

    /** Playwright records no text for a body that has no content type. */
    boolean hasBody(@Nullable String sent) {
        String recorded = json.at("/request/postData/text").asString("");
        return sent == null
                || recorded.isEmpty()
                || MaskedText.matchesBody(
                        recorded, sent, json.at("/request/postData/mimeType").asString(""));
    }

    /** Whether the request may have changed what the server of the other entry answers. */
    boolean mayChange(HarEntry other) {
        return !method().matches("GET|HEAD|OPTIONS")
                && !json.path("_resourceType").asString("").equals("ping")
                && origin().equals(other.origin());
    }

    private String origin() {
        return url().replaceFirst("(//[^/]*).*", "$1");
    }

    /** Whether the page cancelled the request, or the recording ended before the response came. */
    boolean isUnanswered() {
        return status() <= 0 && json.at("/response/_failureText").asString("").matches("(?i)|.*(aborted|cancel).*");
    }

    boolean wasMocked() {
        return json.has("_wasFulfilled") || json.has("_wasAborted");
    }

    boolean isServiceWorkers() {
        return json.has("_serviceWorkerRef");
    }

    List<String> maskedNames() {
        return json.path(HarScrubber.MASKED)
                .valueStream()
                .map(JsonNode::asString)
                .toList();
    }

    /** The URL that the response redirects to. */
    Optional<String> redirect() {
        if (!Set.of(301, 302, 303, 307, 308).contains(status())) {
            return Optional.empty();
        }
        return Optional.of(json.at("/response/redirectURL").asString(""))
                .filter(StringUtils::hasText)
                .or(() -> Optional.ofNullable(headers().get("location")))
                .map(this::resolve);
    }

    private String resolve(String location) {
        if (location.matches("(?i)https?://.*")) {
            return location;
        }
        return URI.create(url().replaceFirst("\\?.*", ""))
                .resolve(location.replace(" ", "%20"))
                .toString();
    }

    Route.FulfillOptions response() {
        JsonNode content = json.at("/response/content");
        String text = content.path("text").asString("");
        return new Route.FulfillOptions()
                .setStatus(status())
                .setHeaders(headers())
                .setBodyBytes(
                        content.path("encoding").asString("").equals("base64")
                                ? Base64.getMimeDecoder().decode(text)
                                : RecordedJwts.renewed(text, age()).getBytes(UTF_8));
    }

    private Map<String, String> headers() {
        Map<String, String> headers = new LinkedHashMap<>();
        for (JsonNode header : json.at("/response/headers")) {
            String name = header.path("name").asString("").toLowerCase(Locale.ROOT);
            if (!OUTDATED.matcher(name).matches()) {
                headers.merge(
                        name,
                        RecordedJwts.renewed(header.path("value").asString(""), age()),
                        (first, next) -> first + (name.equals("set-cookie") ? "\n" : ", ") + next);
            }
        }
        return headers;
    }

    private Duration age() {
        try {
            return Duration.between(
                    OffsetDateTime.parse(json.path("startedDateTime").asString(""))
                            .toInstant(),
                    Instant.now());
        } catch (DateTimeParseException writtenByHand) {
            return Duration.ZERO;
        }
    }

    @Override
    public String toString() {
        return method() + " " + url();
    }
}
