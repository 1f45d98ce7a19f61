package dev.greenroom.inspect;

import static com.microsoft.playwright.options.AriaRole.BUTTON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.TimeoutError;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import dev.greenroom.GreenroomTest;
import dev.greenroom.page.BasePage;
import dev.greenroom.support.Cases;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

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
                  Element:  getByRole(BUTTON, name="Place order")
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
                .contains("Reason:   not connected: no element matches\n  Nearest:  button \"Place order\"\n");
        assertThat(cases.details("stuck")).contains("the page does not respond");
        for (String test : List.of("covered", "coveredForTheInspector")) {
            BufferedImage screenshot = ImageIO.read(
                    new File("target/greenroom/DiagnosisTest.FailingTestCase/" + test + "/attempt-1/screenshot.png"));
            assertThat(screenshot.getRGB(598, 398)).as("the banner's outline").isEqualTo(0xFFFF00FF);
        }
    }

    @Test
    void rebuildsEveryKindOfLocatorFromItsCallLog(Page page) {
        page.setContent("<iframe srcdoc=x></iframe>");
        Locator row = page.getByRole(
                AriaRole.ROW,
                new Page.GetByRoleOptions()
                        .setName(Pattern.compile("a\\d+\"", Pattern.CASE_INSENSITIVE))
                        .setSelected(true));
        List<Locator> locators = List.of(
                page.locator("#a > b[title='x \"y\"']").first(),
                page.getByText("it's \"née\" \\ (1), 2", new Page.GetByTextOptions().setExact(true))
                        .last(),
                page.getByLabel("Name").or(page.getByPlaceholder("Name")).nth(2),
                page.getByTestId("cart").and(page.getByTitle("Cart")).getByAltText(Pattern.compile("^x")),
                row.filter(new Locator.FilterOptions().setHasText("Lamp").setHasNot(page.getByText("Sold")))
                        .getByRole(AriaRole.HEADING, new Locator.GetByRoleOptions().setLevel(2)),
                page.frameLocator("iframe").locator("//p").filter(new Locator.FilterOptions().setVisible(true)));

        for (Locator locator : locators) {
            Throwable failure = catchThrowable(() -> locator.click(new Locator.ClickOptions().setTimeout(300)));
            assertThat(LoggedLocator.in(failure.getMessage()).orElseThrow().on(page, false))
                    .as(failure::getMessage)
                    .hasToString(locator.toString());
        }
    }

    @Test
    void callsNothingThatIsNotALocator(Page page) {
        LoggedLocator forged = LoggedLocator.in(
                        "Call log:\n- waiting for locator(\"html\").evaluate(\"document.title = 1\")")
                .orElseThrow();

        assertThatIllegalArgumentException().isThrownBy(() -> forged.on(page, false));
        assertThat(page.title()).isEmpty();
    }
}
