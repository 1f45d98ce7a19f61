package dev.greenroom.network.internal.har;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

class RecordedRepliesTest {

    /** G is a GET and P a PUT of one URL. W is a service worker's GET, and C one that the page cancelled. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GGG   | GGGG  | 0 1 2 2
            GPG   | GPG   | 0 1 2
            GPG   | GGPGG | 0 0 1 2 2
            GGGPG | GPG   | 0 3 4
            GPGPG | GPGPG | 0 1 2 3 4
            GPG   | PGG   | 1 0 2
            GWGW  | GG    | 1 3
            CG    | GG    | 1 1
            """)
    void choosesTheEntriesInStepWithTheWrites(String recorded, String sent, String chosen) {
        ArrayNode entries = JsonMapper.shared().createArrayNode();
        for (char kind : recorded.toCharArray()) {
            ObjectNode entry = entries.addObject();
            entry.putObject("request")
                    .put("method", kind == 'P' ? "PUT" : "GET")
                    .put("url", "https://shop.test/note");
            entry.putObject("response").put("status", kind == 'C' ? -1 : 200);
            if (kind == 'W') {
                entry.put("_serviceWorkerRef", "worker");
            }
        }
        RecordedReplies replies = new RecordedReplies(entries);

        assertThat(sent.chars()
                        .mapToObj(kind -> replies.take(kind == 'P' ? "PUT" : "GET", "https://shop.test/note", null))
                        .map(entry -> String.valueOf(entry.orElseThrow().index()))
                        .collect(joining(" ")))
                .isEqualTo(chosen);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            application/json                  | {"u":"al","password":"****"} | { "password": "a}b", "u": "al" } | true
            application/json                  | {"u":"al","password":"****"} | {"u":"bo","password":"x"}        | false
            application/json                  | {"password":"****"}          | {"password":"x","admin":true}    | false
            application/x-www-form-urlencoded | u=a+l&password=****          | u=a%20l&password=a%26b           | true
            application/x-www-form-urlencoded | password=****                | password=x&admin=1               | false
            """)
    void aMaskStandsForOneValue(String type, String recorded, String sent, boolean matches) {
        assertThat(MaskedText.matchesBody(recorded, sent, type)).isEqualTo(matches);
    }
}
