package dev.greenroom.shop;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.greenroom.shop.data.ProductFactory.SOLD_OUT;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.APIRequestContext;
import dev.greenroom.GreenroomTest;
import dev.greenroom.auth.SignedInAs;
import dev.greenroom.data.Seeded;
import dev.greenroom.expect.Expect;
import dev.greenroom.fixture.ExpectedToFail;
import dev.greenroom.shop.data.Account;
import dev.greenroom.shop.data.CartItem;
import dev.greenroom.shop.data.CartItemFactory;
import dev.greenroom.shop.data.ProductFactory;
import dev.greenroom.shop.pages.CartPage;
import dev.greenroom.shop.pages.ProductPage;
import java.time.Duration;
import org.junit.jupiter.api.Test;

@GreenroomTest
@SignedInAs("customer")
class CartIT {

    @Test
    void aSoldOutProductCannotBeAdded(ProductFactory products, ProductPage productPage) {
        Product lamp = products.with(Product::name, "Desk lamp").with(SOLD_OUT).seed();

        productPage.navigate(lamp.id());

        assertThat(productPage.addToCart).isDisabled();
    }

    @Test
    void addingTwiceRaisesTheQuantity(@Seeded Product product, ProductPage productPage) {
        productPage.add(product);
        CartPage cart = productPage.add(product);

        assertThat(cart.lines.withText(product.name()).quantity).hasText("2");
        assertThat(cart.total).hasText("£39.80");
    }

    @Test
    void removingALineLowersTheTotal(Account customer, CartItemFactory cartItems, CartPage cart) {
        cartItems
                .of(customer)
                .withSequence(CartItem::quantity, number -> number)
                .seed(3);
        cart.navigate();

        cart.lines.get(0).remove.click();

        assertThat(cart.lines.locator()).hasCount(2);
        assertThat(cart.total).hasText("£99.50");
    }

    @Test
    void theApiClientSharesTheSession(FullCart fullCart, APIRequestContext request) {
        assertThat(request.get("cart").text()).contains(fullCart.product().name());
    }

    @Test
    @ExpectedToFail(reason = "the cart lets a customer exceed the stock, and only the checkout refuses")
    void cannotHoldMoreThanTheStock(FullCart fullCart, ProductPage productPage, Expect expect) {
        CartPage cart = productPage.add(fullCart.product());

        expect.within(Duration.ofSeconds(1)).that(cart.lines.get(0).quantity).hasText("5");
    }

    @Test
    void nobodySeesAnotherCustomersCart(@Seeded CartItem someoneElses, CartPage cart) {
        cart.navigate();

        assertThat(cart.empty).isVisible();
    }
}
