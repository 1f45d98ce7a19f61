package dev.greenroom.shop;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import dev.greenroom.GreenroomTest;
import dev.greenroom.auth.SignedInAs;
import dev.greenroom.data.Fake;
import dev.greenroom.expect.Expect;
import dev.greenroom.expect.Expectation;
import dev.greenroom.fixture.CurrentTest;
import dev.greenroom.fixture.SkipOn;
import dev.greenroom.server.StandIns;
import dev.greenroom.shop.data.Discount;
import dev.greenroom.shop.data.DiscountFactory;
import dev.greenroom.shop.pages.AdminPage;
import dev.greenroom.shop.pages.CartPage;
import dev.greenroom.shop.pages.CheckoutPage;
import dev.greenroom.shop.pages.OrderPage;
import dev.greenroom.shop.pages.ProductPage;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

@GreenroomTest
@SignedInAs("customer")
class CheckoutIT {

    @Autowired
    FullCart fullCart;

    @Autowired
    CheckoutPage checkout;

    @BeforeEach
    void goToTheCheckout(CartPage cart) {
        cart.navigate();
        cart.checkOut();
    }

    @Test
    void placesAnOrder(CartPage cart, CurrentTest test, Expect expect) {
        OrderPage order = test.step("Place the order", checkout::order);

        expect.soft().that(order.heading).hasText("Thank you for your order");
        expect.soft().as("five at £19.90").that(order.total).hasText("£99.50");
        cart.navigate();
        assertThat(cart.empty).isVisible();
    }

    @Test
    @SkipOn(environments = "staging", reason = "a stand-in needs the shop in the test's JVM")
    void aDeclinedCardKeepsTheCart(StandIns standIns, CartPage cart) {
        standIns.use(PaymentGateway.class, amount -> PaymentGateway.Answer.DECLINED);

        checkout.order();

        assertThat(checkout.problem).hasText("Your card was declined");
        cart.navigate();
        assertThat(cart.total).hasText("£99.50");
    }

    @Test
    void needsAnAddress() {
        checkout.postcode.fill("?");
        checkout.placeOrder.click();

        assertThat(checkout.fieldErrors).hasText(new String[] {"Enter your address", "Enter a valid postcode"});
    }

    @Test
    void appliesADiscountCode(DiscountFactory discounts, Expect expect) {
        checkout.discountCode.fill(discounts.with(Discount::percent, 20).seed().code());

        expect.that(checkout.order().total, toCost(99.50 * 0.8));
    }

    static Expectation<Locator> toCost(double pounds) {
        return Expectation.of(
                "to cost " + pounds,
                Locator::innerText,
                text -> Math.abs(Double.parseDouble(text.replaceAll("[£,]", "")) - pounds) < 0.005);
    }

    @Test
    void refusesAnExpiredCode(DiscountFactory discounts, Fake fake) {
        checkout.discountCode.fill(discounts
                .with(Discount::validUntil, fake.today().minusDays(2))
                .seed()
                .code());
        checkout.order();

        assertThat(checkout.fieldErrors).hasText("That code is unknown or has expired");
    }

    @Test
    void offersAReceipt(CurrentTest test) {
        Download receipt = checkout.order().downloadReceipt();

        assertThat(test.attach(receipt.suggestedFilename(), receipt.path()))
                .content(UTF_8)
                .contains("5 × " + fullCart.product().name(), "Total: £99.50");
    }

    @Test
    void theAdministratorSeesTheStockFall(@SignedInAs("admin") AdminPage admin, Expect expect) {
        checkout.order();

        expect.toPass(() -> {
            admin.navigate();
            expect.within(Duration.ofMillis(500))
                    .that(admin.table.cell(admin.rowOf(fullCart.product()).root(), "Stock"))
                    .hasText("0");
        });
    }

    @Test
    void anotherVisitorSeesTheStockRunOut(@SignedInAs(SignedInAs.NOBODY) ProductPage watching) {
        watching.navigate(fullCart.product().id());
        assertThat(watching.stock).hasText("5 in stock");

        checkout.order();

        assertThat(watching.stock).hasText("Sold out");
    }
}
