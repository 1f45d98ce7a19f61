package dev.greenroom.network.internal.har;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.greenroom.network.internal.har.TextScrubber.Source;
import dev.greenroom.runtime.internal.work.OwnerTokens;
import dev.greenroom.support.internal.Secrets;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Masks secrets in a HAR file: values with secret names, and the same values wherever else they appear. */
public final class HarScrubber {

    /** The field of an entry that lists the names whose values were masked in its response. */
    static final String MASKED = "_masked";

    private static final Pattern COOKIE = Pattern.compile("([^=;\\s]+)=([^;\\s]*)");
    private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08\\x0E-\\x1F]");

    private final Set<String> found = new HashSet<>();
    private final boolean forReplay;

    public HarScrubber(boolean forReplay) {
        this.forReplay = forReplay;
    }

    /** Makes two passes, because a secret may appear before the entry that identifies it. */
    public void scrub(JsonNode log) {
        log.path("entries").forEach(this::maskByName);
        TextScrubber titles = new TextScrubber(found, Source.ANY);
        log.path("pages").forEach(page -> change(page, "title", title -> known(titles.url(title))));
        log.path("entries").forEach(this::maskByValue);
    }

    private void maskByName(JsonNode entry) {
        Source replayed =
                entry.at("/response/status").asInt(0) >= 400 ? Source.REPLAYED_ERROR : Source.REPLAYED_RESPONSE;
        TextScrubber request = new TextScrubber(found, Source.ANY);
        TextScrubber response = new TextScrubber(found, forReplay ? replayed : Source.ANY);
        maskByName(entry.path("request"), "postData", request);
        maskByName(entry.path("response"), "content", response);
        // It only repeats the URL.
        entry.path("request").withArrayProperty("queryString").removeAll();
        entry.path("_webSocketMessages")
                .forEach(message -> change(
                        message,
                        "data",
                        data -> isBinary(message)
                                ? asText(data)
                                        .map(text ->
                                                encode(request.message(text).getBytes(UTF_8)))
                                        .orElse(data)
                                : request.message(data)));
        if (forReplay && !response.maskedNames().isEmpty()) {
            response.maskedNames().forEach(entry.withArrayProperty(MASKED)::add);
        }
    }

    private void maskByName(JsonNode message, String bodyField, TextScrubber scrubber) {
        message.path("headers").forEach(header -> maskHeader(header, scrubber));
        // The length and encoding no longer match once the body is changed.
        message.withArrayProperty("headers")
                .removeIf(header -> header.path("name")
                        .asString()
                        .matches("(?i)content-(length|encoding)|(set-)?cookie|host|" + OwnerTokens.HEADER));
        message.withArrayProperty("cookies").removeAll();
        change(message, "url", scrubber::url);
        change(message, "redirectURL", scrubber::url);
        if (message.path(bodyField) instanceof ObjectNode body) {
            body.remove("params");
            // Playwright stores text as Base64 if it does not know the content type.
            if (body.has("encoding")) {
                asText(body.path("text").asString(""))
                        .ifPresent(text -> body.put("text", text).remove("encoding"));
            }
            if (!body.has("encoding")) {
                change(
                        body,
                        "text",
                        text -> scrubber.body(text, body.path("mimeType").asString("")));
            }
        }
    }

    private void maskHeader(JsonNode header, TextScrubber scrubber) {
        String name = header.path("name").asString();
        change(header, "value", value -> {
            if (name.matches("(?i)(set-)?cookie")) {
                // Such a header is dropped. Of its values, only those that look secret are worth hiding elsewhere.
                COOKIE.matcher(value)
                        .results()
                        .filter(cookie -> SecretFields.isSecretHeader(cookie.group(1))
                                || (cookie.start() == 0 && value.matches("(?is).*;\\s*httponly.*")))
                        .map(cookie -> cookie.group(2))
                        .forEach(secret ->
                                found.add(RecordedJwts.SIGNED.matcher(secret).replaceAll("$3")));
                return value;
            }
            int afterScheme = value.matches("[A-Za-z]+ .*") ? value.indexOf(' ') + 1 : 0;
            return SecretFields.isSecretHeader(name)
                    ? value.substring(0, afterScheme) + scrubber.hide(name, value.substring(afterScheme))
                    : scrubber.url(OwnerTokens.removeFrom(value));
        });
    }

    private void maskByValue(JsonNode entry) {
        for (JsonNode message : List.of(entry.path("request"), entry.path("response"))) {
            Stream.of("url", "redirectURL", "statusText", "_failureText")
                    .forEach(field -> change(message, field, this::known));
            message.path("headers").forEach(header -> change(header, "value", this::known));
        }
        for (JsonNode body : List.of(entry.at("/request/postData"), entry.at("/response/content"))) {
            change(body, "text", body.has("encoding") ? this::knownInBase64 : this::known);
        }
        entry.path("_webSocketMessages")
                .forEach(message -> change(message, "data", isBinary(message) ? this::knownInBase64 : this::known));
    }

    private String known(String text) {
        return Secrets.maskKnown(text, found);
    }

    private String knownInBase64(String text) {
        return encode(Secrets.maskKnown(Base64.getMimeDecoder().decode(text), found));
    }

    private static boolean isBinary(JsonNode webSocketMessage) {
        return webSocketMessage.path("opcode").asInt(1) != 1;
    }

    private static Optional<String> asText(String base64) {
        try {
            return Optional.of(UTF_8.newDecoder()
                            .decode(ByteBuffer.wrap(Base64.getMimeDecoder().decode(base64)))
                            .toString())
                    .filter(text -> !CONTROL.matcher(text).find());
        } catch (CharacterCodingException binary) {
            return Optional.empty();
        }
    }

    private static String encode(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }

    private static void change(JsonNode object, String field, UnaryOperator<String> change) {
        if (object.path(field).isString()) {
            ((ObjectNode) object).put(field, change.apply(object.get(field).asString()));
        }
    }
}
