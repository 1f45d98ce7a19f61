package dev.greenroom.shop;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.browser.BrowserOptions;
import dev.greenroom.data.Seeded;
import dev.greenroom.expect.Expect;
import dev.greenroom.expect.Metric;
import dev.greenroom.expect.PageGuard;
import dev.greenroom.fixture.SkipOn;
import dev.greenroom.fixture.Slow;
import dev.greenroom.network.Endpoint;
import dev.greenroom.network.Har;
import dev.greenroom.network.Network;
import dev.greenroom.network.WebSocketEndpoint;
import dev.greenroom.shop.pages.ProductPage;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import tools.jackson.databind.node.ObjectNode;

@GreenroomTest
class ProductIT {

    @Seeded
    Product product;

    @Autowired
    ProductPage productPage;

    @Autowired
    Network network;

    @Test
    @BrowserOptions(timeZone = "Europe/London")
    void namesTheDayOfDelivery(Page page) {
        page.clock().setFixedTime("2030-01-07T09:00:00Z"); // a Monday
        Endpoint delivery = network.endpoint("GET /delivery").replyJson(Map.of("days", 4));

        productPage.navigate(product.id());

        assertThat(productPage.delivery).hasText("Arrives in 4 days, on Friday");
        delivery.assertRequested(1);
    }

    @Test
    void takesLongerAbroad() {
        network.endpoint("/delivery").setHeader("X-Country", "NO");

        productPage.navigate(product.id());

        assertThat(productPage.delivery).containsText("in 6 days");
    }

    @Test
    @SkipOn(environments = "staging", reason = "its estimates come from a real carrier")
    void showsAHolidayBacklog() {
        network.endpoint("/delivery")
                .changeResponseJson(
                        real -> ((ObjectNode) real).put("days", real.get("days").asInt() + 10));

        productPage.navigate(product.id());

        assertThat(productPage.delivery).containsText("in 12 days");
    }

    @Test
    void showsThePriceWhileTheEstimateIsSlow() {
        network.endpoint("/delivery").delayedBy(Duration.ofMinutes(5)).passOn();

        productPage.navigate(product.id());

        assertThat(productPage.price).hasText("£19.90");
        assertThat(productPage.delivery).hasText("Checking delivery…");
    }

    @Test
    @PageGuard(allow = "/delivery")
    void saysSoWhenThereIsNoEstimate() {
        network.endpoint("/delivery").replyStatus(503);

        productPage.navigate(product.id());

        assertThat(productPage.delivery).hasText("Delivery times are unavailable");
    }

    @Test
    @Har(value = "delivery.har", url = "/delivery")
    void worksFromARecordedEstimate() {
        productPage.navigate(product.id());

        assertThat(productPage.delivery).containsText("in 2 days");
    }

    @Test
    void followsTheStockThatTheServerPushes() {
        WebSocketEndpoint stock = network.webSocket("/stock").mock();
        productPage.navigate(product.id());
        stock.awaitSent(product.id().toString()::equals);

        stock.send("0");

        assertThat(productPage.stock).hasText("Sold out");
    }

    @Test
    @Slow
    @SkipOn(browsers = "firefox", reason = "it does not measure layout shifts")
    @BrowserOptions(device = "Pixel 7")
    void isAccessibleAndStandsStillOnAPhone(Page page, Expect expect) {
        productPage.navigate(product.id());
        assertThat(productPage.delivery).containsText("Arrives");

        expect.soft().accessibility(page).hasNoViolations();
        expect.soft().withinBudget(page, Map.of(Metric.CUMULATIVE_LAYOUT_SHIFT, 0.1));
    }
}
