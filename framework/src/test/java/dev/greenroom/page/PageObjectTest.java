package dev.greenroom.page;

import static com.microsoft.playwright.options.AriaRole.LINK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.APIRequestContext;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import dev.greenroom.GreenroomTest;
import java.util.Currency;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.util.HtmlUtils;

@GreenroomTest(classes = PageObjectTest.Application.class, properties = "server.servlet.context-path=/store")
class PageObjectTest {

    @EnableAutoConfiguration(exclude = DataSourceAutoConfiguration.class)
    @RestController
    static class Application {

        @GetMapping(value = "/shelves/{name}", produces = "text/html")
        String shelf(@PathVariable String name, @RequestParam(defaultValue = "none") String q) {
            return """
                    <nav>Menu</nav><h1>%s|%s</h1>
                    <ul><li>Lamp <span class=price><b>20</b></span><li>Mug <span class=price><b>5</b></span></ul>
                    <iframe srcdoc="<span class=price><b>7</b></span>"></iframe>
                    <a href=other target=_blank>Other shelf</a>
                    <script>onload = () => setTimeout(() => document.body.className = 'ready', 200)</script>
                    """.formatted(HtmlUtils.htmlEscape(name), HtmlUtils.htmlEscape(q));
        }

        /** The name that a component scan would give the page object. */
        @Bean("pageObjectTest.ShelfPage")
        Currency currency() {
            return Currency.getInstance("EUR");
        }
    }

    @PageComponent("nav")
    static class Menu extends BaseComponent {}

    static class Price extends BaseComponent {
        final Locator amount = root().locator("b");

        @Autowired
        Currency currency;

        String text() {
            return amount.textContent() + " " + currency;
        }
    }

    static class Item extends BaseComponent {
        final Price price = component(Price.class, root().locator(".price"));
    }

    @PageObject("/shelves/{name}?q={query}")
    static class ShelfPage extends BasePage {
        final Locator heading = page().locator("h1");
        final ComponentList<Item> items = components(Item.class, page().locator("li"));

        @Autowired
        Menu menu;

        Price framedPrice() {
            return component(Price.class, page().frameLocator("iframe").locator(".price"));
        }

        ShelfPage openOther() {
            return pageObject(
                    ShelfPage.class, page().waitForPopup(page().getByRole(LINK, named("Other shelf"))::click));
        }

        @Override
        protected void waitUntilReady() {
            page().locator("body.ready").waitFor();
        }
    }

    @Test
    void encodesVariablesUnderAPathPrefixAndWaitsUntilReady(ShelfPage shelf) {
        shelf.navigate("née ?#&+", "a&b=c #$1 100%+");

        assertThat(shelf.page().evaluate("document.body.className")).isEqualTo("ready");
        assertThat(shelf.heading.textContent()).isEqualTo("née ?#&+|a&b=c #$1 100%+");
    }

    @PageObject("/shelves/top#/née")
    static class HashPage extends BasePage {}

    @Test
    void loadsTheHashRouteThatIsOpenAnew(HashPage route) {
        route.navigate();
        route.page().evaluate("window.stale = true");

        route.navigate();

        assertThat(route.page().evaluate("window.stale")).isNull();
        assertThat(route.page().url()).endsWith("/store/shelves/top#/n%C3%A9e");
    }

    @Test
    void leavesOutANullQueryValue(ShelfPage shelf) {
        shelf.navigate("top", null);

        assertThat(shelf.page().url()).endsWith("/store/shelves/top");
    }

    @Test
    void refusesValuesThatWouldOpenAnotherPage(ShelfPage shelf) {
        assertThatThrownBy(() -> shelf.navigate("..", "x"))
                .hasMessageStartingWith("ShelfPage cannot have \"..\" as {name}");
        record Shelf(long id) {}
        Stream.of(new Shelf(7), new Object())
                .forEach(whole -> assertThatThrownBy(() -> shelf.navigate(whole, "x"))
                        .hasMessageStartingWith("ShelfPage cannot have a whole "
                                + whole.getClass().getSimpleName() + " as {name}"));
        assertThatThrownBy(() -> shelf.navigate("top")).hasMessage("""
                ShelfPage takes 2 route variable(s), but got 1
                  Route:  /shelves/{name}?q={query}
                  Action: pass navigate one value for each of [name, query]""");
    }

    @Test
    void componentsNestFormListsAndLiveInFrames(ShelfPage shelf) {
        shelf.navigate("top", null);

        assertThat(shelf.items).map(item -> item.price.text()).containsExactly("20 EUR", "5 EUR");
        assertThat(shelf.items.withText("Mug").price.text()).isEqualTo("5 EUR");
        assertThat(shelf.framedPrice().text()).isEqualTo("7 EUR");
        PlaywrightAssertions.assertThat(shelf.menu.root()).hasText("Menu");
    }

    @Test
    void bindsToAPopupWithItsInjectedComponents(ShelfPage shelf) {
        shelf.navigate("top", null);

        ShelfPage popup = shelf.openOther();

        PlaywrightAssertions.assertThat(popup.heading).hasText("other|none");
        assertThat(popup.menu.page()).isSameAs(popup.page()).isNotSameAs(shelf.page());
    }

    @Test
    void bindsToASecondUsersPage(ShelfPage mine, Browser browser, PageObjects pageObjects) {
        ShelfPage theirs = pageObjects.pageObject(ShelfPage.class, browser.newPage());

        mine.navigate("mine", null);
        theirs.navigate("theirs", null);

        assertThat(List.of(mine.heading.textContent(), theirs.heading.textContent()))
                .containsExactly("mine|none", "theirs|none");
    }

    @PageObject("/shelfs/{name}")
    static class MisspeltPage extends BasePage {}

    @PageObject(value = "/shelfs/{name}", clientSide = true)
    static class RoutedInTheBrowser extends BasePage {}

    @Test
    void aRouteThatIsNotServedNamesTheNearest(MisspeltPage misspelt, RoutedInTheBrowser routed) {
        assertThatThrownBy(() -> misspelt.navigate("top")).hasMessage("""
                The application does not serve the route of MisspeltPage
                  Route:   /shelfs/{name}
                  Nearest: /shelves/{name}
                  Action:  correct the route; if a client-side router handles it, set clientSide = true""");

        routed.navigate("low");
        assertThat(routed.page().url()).endsWith("/store/shelfs/low");
    }

    @Test
    void theRequestContextKnowsTheSite(APIRequestContext request) {
        assertThat(request.get("shelves/top").text()).contains("<h1>top|none</h1>");
    }
}
