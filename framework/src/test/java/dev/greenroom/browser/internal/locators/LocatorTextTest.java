package dev.greenroom.browser.internal.locators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.microsoft.playwright.FrameLocator;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import dev.greenroom.GreenroomTest;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

@GreenroomTest
class LocatorTextTest {

    @Test
    void printsEveryKindOfLocatorAsPlaywrightsCallLogDoes(Page page) {
        Locator row = page.getByRole(
                AriaRole.ROW,
                new Page.GetByRoleOptions()
                        .setName(Pattern.compile("[a\\]]\\d+\"", Pattern.CASE_INSENSITIVE | Pattern.DOTALL))
                        .setIncludeHidden(true)
                        .setSelected(true));
        List<Locator> locators = List.of(
                page.locator("#a > b[title='x >> \"y\"']").first(),
                page.locator("text=it's >> i").describe("the note").locator(page.locator("b")),
                page.getByText("it's \"née\" \\ <1> >> 2", new Page.GetByTextOptions().setExact(true))
                        .last(),
                page.getByLabel("Name").or(page.getByPlaceholder("N\"a]me")).nth(2),
                page.getByTestId("cart").and(page.getByTitle("Cart")).getByAltText(Pattern.compile("^x")),
                row.filter(new Locator.FilterOptions().setHasText("Lamp").setHasNot(page.getByText("Sold")))
                        .getByRole(
                                AriaRole.HEADING,
                                new Locator.GetByRoleOptions()
                                        .setLevel(2)
                                        .setName("A")
                                        .setExact(true)),
                page.locator("li")
                        .filter(new Locator.FilterOptions().setHas(row).setHasNotText(Pattern.compile("x"))),
                page.frameLocator("iframe").getByTitle("T", new FrameLocator.GetByTitleOptions().setExact(true)),
                page.locator("//p").filter(new Locator.FilterOptions().setVisible(true)),
                page.locator("p").filter(new Locator.FilterOptions().setVisible(false)));

        for (Locator locator : locators) {
            assertThat(catchThrowable(() -> locator.click(new Locator.ClickOptions().setTimeout(100))))
                    .hasMessageContaining("waiting for " + LocatorText.of(locator) + "\n");
        }
    }
}
