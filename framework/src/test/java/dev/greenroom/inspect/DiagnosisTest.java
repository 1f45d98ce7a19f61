package dev.greenroom.inspect;

import static com.microsoft.playwright.options.AriaRole.BUTTON;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.TimeoutError;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import dev.greenroom.GreenroomTest;
import dev.greenroom.expect.Expect;
import dev.greenroom.page.BasePage;
import dev.greenroom.support.Cases;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.springframework.beans.factory.annotation.Autowired;

@GreenroomTest
class DiagnosisTest {

    @GreenroomTest(properties = "greenroom.browser.timeout=1s")
    static class FailingTestCase extends BasePage {
        @BeforeEach
        void show() {
            page().setContent("""
                    <h1>Checkout</h1><a href=#>Orders</a><button>Place order</button><button>Cancel</button>
                    <section id=promo hidden><button>Redeem</button></section><fieldset disabled><input></fieldset>
                    <div class=cookie-banner style='position:fixed;top:0;left:0;width:600px;height:400px'></div>""");
        }

        @Test
        void covered() {
            page().getByRole(BUTTON, named("Place order")).click();
        }

        @Test
        void coveredForTheInspector() {
            expectState(page().getByText("Cancel")).within(Duration.ZERO).isReadyTo(Interaction.CLICK);
        }

        @Test
        void hidden() {
            PlaywrightAssertions.assertThat(page().getByRole(BUTTON, named("Redeem")))
                    .isVisible(new LocatorAssertions.IsVisibleOptions().setTimeout(200));
        }

        @Test
        void wrongText() {
            PlaywrightAssertions.assertThat(page().locator("h1"))
                    .hasText("Cart", new LocatorAssertions.HasTextOptions().setTimeout(200));
        }

        @Test
        void notEnabled() {
            PlaywrightAssertions.assertThat(page().locator("input"))
                    .isEnabled(new LocatorAssertions.IsEnabledOptions().setTimeout(200));
        }

        @Test
        void disabled() {
            page().fill("input", "Leeds");
        }

        @Test
        void misspelt() {
            page().getByRole(BUTTON, named("Place the order")).click();
        }

        @Test
        void stuck() {
            page().evaluate("void setTimeout(() => { for (;;); })");
            page().getByText("Cancel").click();
        }
    }

    @Test
    void explainsPlainPlaywrightFailuresWithoutReplacingThem() throws IOException {
        Cases cases = Cases.run(FailingTestCase.class);

        assertThat(cases.failure("covered"))
                .isExactlyInstanceOf(TimeoutError.class)
                .hasMessageContaining("Timeout 1000ms exceeded");
        assertThat(cases.details("covered")).contains("""
                  Element:  getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName("Place order").setExact(true))
                  Reason:   covered by <div class="cookie-banner"> (position: fixed)
                """);
        assertThat(cases.details("hidden"))
                .contains("Reason:   hidden: ancestor <section id=\"promo\"> has the hidden attribute");
        assertThat(cases.details("disabled")).contains("Reason:   disabled: inside <fieldset disabled>");
        assertThat(cases.details("notEnabled")).contains("Reason:   disabled: inside <fieldset disabled>");
        assertThat(cases.details("wrongText"))
                .contains("Element:  locator(\"h1\")")
                .doesNotContain("Reason");
        assertThat(cases.details("misspelt"))
                .contains("Reason:   no element matches\n  Nearest:  button \"Place order\"\n");
        assertThat(cases.details("stuck")).contains("the page does not respond");
        for (String test : List.of("covered", "coveredForTheInspector")) {
            BufferedImage screenshot = ImageIO.read(
                    new File("target/greenroom/DiagnosisTest.FailingTestCase/" + test + "/attempt-1/screenshot.png"));
            assertThat(screenshot.getRGB(598, 398)).as("the banner's outline").isEqualTo(0xFFFF00FF);
        }
    }

    @GreenroomTest(properties = "greenroom.assertion-timeout=300ms")
    static class DeferredTestCase extends BasePage {
        @Autowired
        Expect expect;

        @BeforeEach
        void show() {
            page().setContent("<p id=a hidden><b>Saved</b></p><input disabled>");
        }

        @Test
        void soft() {
            expect.soft().that(page().locator("b")).isVisible();
            expect.soft().as("the field").that(page().locator("input")).isEnabled();
            page().setContent("<b>Another page</b>");
        }

        @Test
        void softThenHard() {
            expect.soft().that(page().locator("b")).isVisible();
            expect.toPass(() -> expect.that(page().locator("input")).isEnabled());
        }

        @Test
        void missingForTheInspector() {
            expectState(page().locator("#a").locator("i")).is(ElementState.VISIBLE);
        }

        @TestFactory
        Stream<DynamicTest> made() {
            return Stream.of(
                    DynamicTest.dynamicTest(
                            "hard", () -> expect.that(page().locator("b")).isVisible()),
                    DynamicTest.dynamicTest(
                            "passes", () -> expect.that(page().locator("b")).isHidden()),
                    DynamicTest.dynamicTest(
                            "soft",
                            () -> expect.soft().that(page().locator("input")).isEnabled()));
        }
    }

    @Test
    void explainsSoftRetriedAndDynamicFailures() {
        String hidden = "hidden: ancestor <p id=\"a\"> has the hidden attribute";
        String disabled = "disabled: <input> has the disabled attribute";

        Cases cases = Cases.run(DeferredTestCase.class);

        assertThat(cases.details("soft"))
                .containsSubsequence(hidden, disabled, "Evidence:")
                .containsOnlyOnce(disabled);
        assertThat(cases.failure("softThenHard"))
                .hasStackTraceContaining(hidden)
                .hasStackTraceContaining(disabled);
        assertThat(cases.details("missingForTheInspector")).contains("no element matches locator(\"i\")");
        assertThat(cases.failures())
                .as("three methods, two dynamic tests and not their factory")
                .hasSize(5);
        assertThat(cases.details("made")).contains("DeferredTestCase.made hard failed", hidden);
        Path made = Path.of("target/greenroom/DiagnosisTest.DeferredTestCase/made/attempt-1");
        assertThat(made.resolve("1-hard/screenshot.png")).exists();
        assertThat(made.resolve("3-soft/failure.md"))
                .content()
                .contains(disabled)
                .doesNotContain(hidden);
    }
}
