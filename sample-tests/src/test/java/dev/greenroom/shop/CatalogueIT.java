package dev.greenroom.shop;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.GreenroomTest;
import dev.greenroom.browser.BrowserOptions;
import dev.greenroom.data.Fake;
import dev.greenroom.fixture.SkipOn;
import dev.greenroom.inspect.Interaction;
import dev.greenroom.inspect.ReceivedState;
import dev.greenroom.server.ServerActivity;
import dev.greenroom.shop.data.ProductFactory;
import dev.greenroom.shop.pages.CataloguePage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;

@GreenroomTest
class CatalogueIT {

    @Autowired
    CataloguePage catalogue;

    /** In the name of this test's products, so that a search shows nobody else's. */
    String range;

    @BeforeEach
    void seedARange(ProductFactory products, Fake fake) {
        range = fake.unique("Range");
        products.with(Product::name, range + " lamp")
                .with(Product::category, "Lighting")
                .with(Product::price, 40)
                .seed();
        products.with(Product::name, range + " mug")
                .with(Product::category, "Kitchen")
                .with(Product::price, 8)
                .seed();
        products.with(Product::name, range + " tray")
                .with(Product::category, "Kitchen")
                .with(Product::price, 15)
                .seed();
        catalogue.navigate(range);
    }

    @Test
    void searchesWhateverTheCase() {
        catalogue.search(range + " MUG");

        assertThat(catalogue.names).hasText(range + " mug");
    }

    @Test
    void saysWhenNothingMatches() {
        catalogue.search(range + " % & more");

        assertThat(catalogue.nothingFound).isVisible();
    }

    @Test
    @SkipOn(environments = "staging", reason = "queries are seen only in the test's JVM")
    void needsNoQueryForEachProduct(ServerActivity server) {
        assertThat(server.requests())
                .filteredOn(request -> request.path().equals("/"))
                .singleElement()
                .satisfies(request -> assertThat(request.queries()).hasSizeBetween(1, 3));
    }

    @Test
    void filtersByCategory() {
        catalogue.choose("Category", "Kitchen");

        assertThat(catalogue.names).hasText(new String[] {range + " mug", range + " tray"});
    }

    @ParameterizedTest
    @CsvSource({"Cheapest first, mug tray lamp", "Dearest first, lamp tray mug"})
    void sortsByPrice(String sort, String order) {
        catalogue.choose("Sort", sort);

        assertThat(catalogue.names).containsText(order.split(" "));
    }

    @Test
    @BrowserOptions(viewport = "390x600")
    void theLastProductCanBeReachedOnAPhone() {
        CataloguePage.Card tray = catalogue.cards.withText("tray");
        catalogue.expectState(tray.root()).receives(ReceivedState.NOT_IN_VIEW).isReadyTo(Interaction.CLICK);

        assertThat(tray.open().price).hasText("£15.00");
    }
}
