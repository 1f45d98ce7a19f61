package dev.greenroom.benchmarks;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static com.microsoft.playwright.options.AriaRole.ALERT;
import static com.microsoft.playwright.options.AriaRole.BUTTON;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.junit.UsePlaywright;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@UsePlaywright(Site.class)
abstract class Customers {

    static IntStream numbers() {
        return IntStream.range(0, Integer.parseInt(System.getenv("REPEAT")));
    }

    @ParameterizedTest
    @MethodSource("numbers")
    void addsACustomer(int number, Page page) {
        page.navigate("/");
        page.getByLabel("Name").fill("Visitor " + number);
        page.getByLabel("E-mail address").fill("visitor" + number + "@example.com");
        page.getByRole(BUTTON, new Page.GetByRoleOptions().setName("Add")).click();
        assertThat(page.getByRole(ALERT)).hasText("Added Visitor " + number);
    }

    static class Part01 extends Customers {}

    static class Part02 extends Customers {}

    static class Part03 extends Customers {}

    static class Part04 extends Customers {}

    static class Part05 extends Customers {}

    static class Part06 extends Customers {}

    static class Part07 extends Customers {}

    static class Part08 extends Customers {}

    static class Part09 extends Customers {}

    static class Part10 extends Customers {}

    static class Part11 extends Customers {}

    static class Part12 extends Customers {}

    static class Part13 extends Customers {}

    static class Part14 extends Customers {}

    static class Part15 extends Customers {}

    static class Part16 extends Customers {}

    static class Part17 extends Customers {}

    static class Part18 extends Customers {}

    static class Part19 extends Customers {}

    static class Part20 extends Customers {}
}
