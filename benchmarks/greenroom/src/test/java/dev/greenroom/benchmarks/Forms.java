package dev.greenroom.benchmarks;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static com.microsoft.playwright.options.AriaRole.BUTTON;
import static com.microsoft.playwright.options.AriaRole.HEADING;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@GreenroomTest
abstract class Forms {

    static IntStream numbers() {
        return IntStream.range(0, Integer.parseInt(System.getenv("REPEAT")));
    }

    @ParameterizedTest
    @MethodSource("numbers")
    void sendsTheForm(int number, Page page) {
        page.navigate("/form");
        page.getByLabel("Name").fill("Visitor " + number);
        page.getByLabel("E-mail address").fill("visitor" + number + "@example.com");
        page.getByRole(BUTTON).click();
        assertThat(page.getByRole(HEADING)).hasText("Thank you, Visitor " + number);
    }

    static class Part01 extends Forms {}

    static class Part02 extends Forms {}

    static class Part03 extends Forms {}

    static class Part04 extends Forms {}

    static class Part05 extends Forms {}

    static class Part06 extends Forms {}

    static class Part07 extends Forms {}

    static class Part08 extends Forms {}

    static class Part09 extends Forms {}

    static class Part10 extends Forms {}

    static class Part11 extends Forms {}

    static class Part12 extends Forms {}

    static class Part13 extends Forms {}

    static class Part14 extends Forms {}

    static class Part15 extends Forms {}

    static class Part16 extends Forms {}

    static class Part17 extends Forms {}

    static class Part18 extends Forms {}

    static class Part19 extends Forms {}

    static class Part20 extends Forms {}
}
