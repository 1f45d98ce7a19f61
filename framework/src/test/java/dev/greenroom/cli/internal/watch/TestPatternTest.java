package dev.greenroom.cli.internal.watch;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestPatternTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                       | shop.CartIT        | adds    | true
            ''                       | shop.CartTest$Full | adds    | true
            ''                       | shop.FailureDemo   | fails   | false
            FailureDemo              | shop.FailureDemo   | fails   | true
            CartIT                   | shop.BigCartIT     | adds    | false
            shop.CartIT              | shop.CartIT        | adds    | true
            **/Cart*.java            | a.shop.CartIT      | adds    | true
            Cart*                    | Carts.OrderIT      | adds    | false
            CartIT#add*+removes      | shop.CartIT        | removes | true
            CartIT#add*+removes      | shop.CartIT        | empties | false
            '#adds'                  | shop.CartIT        | adds    | true
            CartIT$Full#adds         | shop.CartIT$Full   | adds    | true
            CartIT$Full              | shop.CartIT        | adds    | false
            *IT, !CartIT#adds        | shop.CartIT        | adds    | false
            !CartIT                  | shop.OrderIT       | adds    | true
            Cart(                    | shop.CartIT        | adds    | false
            """)
    void choosesAsSurefireDoes(String pattern, String className, String method, boolean chosen) {
        assertThat(new TestPattern(pattern).matches(className, method)).isEqualTo(chosen);
    }
}
