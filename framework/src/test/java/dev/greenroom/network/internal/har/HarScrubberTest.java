package dev.greenroom.network.internal.har;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

class HarScrubberTest {

    private final ObjectNode log = JsonMapper.shared().createObjectNode();

    private ObjectNode add(String url, String type, String response) {
        ObjectNode entry = log.withArrayProperty("entries").addObject();
        entry.putObject("request").put("url", url);
        entry.putObject("response")
                .put("status", 200)
                .putObject("content")
                .put("mimeType", type)
                .put("text", response);
        return entry;
    }

    private static String textOf(JsonNode entry) {
        return entry.at("/response/content/text").asString();
    }

    private static String encode(String text) {
        return Base64.getEncoder().withoutPadding().encodeToString(text.getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            application/json     | {"user":{"newPassword":"%s"}}
            application/json     | {"credentials":["%s"],"token_type":"Bearer"}
            application/json     | {"next":"/back?to=%%2Fin%%3Ftoken%%3D%s"}
            application/json     | {"link":"https://shop.test/#access_token=%s"}
            application/json     | {"payload":"{\\"token\\":\\"%s\\"}"}
            application/x-ndjson | {"a":1} {"apiKey":"%s"}
            text/event-stream    | data: {"token":"%s"}
            text/xml             | <login><ws:Password type="text">%s</ws:Password></login>
            text/html            | <input value="%s" type="hidden" name="_csrf">
            text/html            | <meta name="csrf-token" content="%s">
            """)
    void masksASecretByItsNameAndThenWhereverItIs(String type, String body) {
        JsonNode earlier = add("/", "text/plain", "It is marrow-77.");
        JsonNode named = add("/", type, body.formatted("marrow-77"));

        new HarScrubber(true).scrub(log);

        assertThat(textOf(named)).isEqualTo(body.formatted("****"));
        assertThat(textOf(earlier)).isEqualTo("It is ****.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            application/json | {"next_page_token": "CgVsYW1wcw", "NextToken": "abcdefgh", "total_tokens": 1234567}
            application/json | {"token_endpoint": "https://id.test/token", "passwordChangedAt": "2024-01-01"}
            application/json | {"password": "Password", "forgotPassword": "Forgot your password?", "token": ""}
            text/javascript  | const names = {"password":"passwordField"}; url += "&token=" + token
            """)
    void keepsWhatOnlySoundsSecret(String type, String body) {
        JsonNode entry = add("/", type, body);

        new HarScrubber(true).scrub(log);

        assertThat(textOf(entry)).isEqualTo(body);
    }

    @Test
    void aPassphraseIsNoLabel() {
        JsonNode generated = add("/", "", "{\"password\":\"Purple otter lantern\"}");
        JsonNode echoed = add("/?password=To+be+or+not", "", "{\"password\":\"To be or not\"}");

        new HarScrubber(true).scrub(log);

        assertThat(List.of(textOf(generated), textOf(echoed))).containsOnly("{\"password\":\"****\"}");
    }

    @Test
    void aJwtLosesItsSignatureAndTheSecretsAmongItsClaims() {
        String header = encode("{\"alg\":\"HS256\"}");
        String token = header + "." + encode("{\"role\":\"buyer\",\"secret\":\"marrow-77\"}") + ".c2lnbmF0dXJl";
        JsonNode entry = add("/?t=" + token, "", "{\"id\":\"" + token + "\"}");

        new HarScrubber(true).scrub(log);

        assertThat(entry.at("/request/url").asString()).isEqualTo("/?t=****");
        assertThat(textOf(entry))
                .isEqualTo("{\"id\":\"%s.%s.%s\"}"
                        .formatted(header, encode("{\"role\":\"buyer\",\"secret\":\"****\"}"), encode("masked")));
    }

    @Test
    void masksTitlesMessagesAndBinaryBodies() {
        log.putArray("pages").addObject().put("title", "Key marrow-77");
        ObjectNode binary = add("/", "application/x-protobuf", encode("\1\11marrow-77\2"));
        binary.withObject("/response/content").put("encoding", "base64");
        ObjectNode encoded = add("/", "application/json; v=2", encode("{\"token\":\"radish-12\"}"));
        encoded.withObject("/response/content").put("encoding", "base64");
        ArrayNode messages = binary.putArray("_webSocketMessages");
        messages.addObject().put("opcode", 1).put("data", "CONNECT\npasscode:marrow-77\n\n\0");
        messages.addObject().put("opcode", 1).put("data", "42[\"auth\",{\"token\":\"turnip-30\"}]");
        messages.addObject().put("opcode", 2).put("data", encode("\0\0\0radish-12"));

        new HarScrubber(false).scrub(log);

        assertThat(log.at("/pages/0/title").asString()).isEqualTo("Key ****");
        assertThat(textOf(binary)).isEqualTo(encode("\1\11*********\2"));
        assertThat(textOf(encoded)).isEqualTo("{\"token\":\"****\"}");
        assertThat(messages.findValuesAsString("data"))
                .containsExactly(
                        "CONNECT\npasscode:****\n\n\0", "42[\"auth\",{\"token\":\"****\"}]", encode("\0\0\0*********"));
    }
}
