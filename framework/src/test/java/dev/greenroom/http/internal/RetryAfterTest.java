package dev.greenroom.http.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetryAfterTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            7                               | 7
            Wed, 06 Nov 2030 08:49:37 GMT   | 7
            Wednesday, 06-Nov-30 08:49:37 GMT | 7
            Wed Nov  6 08:49:37 2030        | 7
            Wed, 06 Nov 2030 08:49:00 GMT   | 0
            soon                            | 0
            """)
    void readsEveryFormOfHttp(String header, int seconds) {
        assertThat(RetryAfter.parse(header, Instant.parse("2030-11-06T08:49:30Z")))
                .hasSeconds(seconds);
    }
}
