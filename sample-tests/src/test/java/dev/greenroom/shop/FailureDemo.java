package dev.greenroom.shop;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import dev.greenroom.GreenroomTest;
import dev.greenroom.auth.SignedInAs;
import dev.greenroom.data.Seeded;
import dev.greenroom.expect.Expect;
import dev.greenroom.fixture.CurrentTest;
import dev.greenroom.network.Network;
import dev.greenroom.server.StandIns;
import dev.greenroom.shop.pages.CheckoutPage;
import dev.greenroom.shop.pages.LoginPage;
import dev.greenroom.shop.pages.OrderPage;
import dev.greenroom.shop.pages.ProductPage;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Fails on purpose, to show what failures look like. No build runs it unasked:
 *
 * <pre>mvn verify -Pdemo -Dit.test=FailureDemo -Dfailsafe.rerunFailingTestsCount=1</pre>
 */
@GreenroomTest(properties = "greenroom.browser.timeout=3s")
@SignedInAs("customer")
class FailureDemo {

    @Test
    void aBannerCoversTheButton(FullCart cart, CheckoutPage checkout, CurrentTest test) {
        checkout.navigate();
        checkout.page().evaluate("""
        document.body.insertAdjacentHTML('beforeend', `<div class="cookie-banner" style="position: fixed; inset: 55% 0 0;
            padding: 2rem; background: #20291fdd; color: white; text-align: center">We use cookies</div>`)""");

        test.step("Place the order", checkout::order);
    }

    @Test
    void theOrderBreaksAConstraint(
            FullCart cart, CheckoutPage checkout, CurrentTest test, StandIns standIns, JdbcClient sql) {
        standIns.use(PaymentGateway.class, amount -> {
            sql.sql("UPDATE product SET stock = stock - 1 WHERE id = ?")
                    .param(cart.product().id())
                    .update();
            return PaymentGateway.Answer.ACCEPTED;
        });
        checkout.navigate();
        OrderPage order = test.step("Place the order", checkout::order);
        assertThat(order.total).hasText("£99.50");
    }

    @Test
    @SignedInAs(SignedInAs.NOBODY)
    void theBarHasChangedColour(LoginPage login, Expect expect) {
        login.navigate();

        expect.screenshot(login.navigation.root())
                .masking(login.navigation.shopper)
                .withStyle("nav { background: #7a2c5e !important }")
                .matches("bar");
    }

    @Test
    void theEstimateFailsOnce(@Seeded Product product, ProductPage productPage, Network network, CurrentTest test) {
        if (test.attempt() == 1) {
            network.endpoint("/delivery").replyStatus(503);
        }

        productPage.navigate(product.id());

        assertThat(productPage.delivery).containsText("Arrives in");
    }
}
