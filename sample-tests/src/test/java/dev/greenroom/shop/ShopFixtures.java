package dev.greenroom.shop;

import dev.greenroom.auth.SignIn;
import dev.greenroom.fixture.Fixture;
import dev.greenroom.fixture.WorkerFixture;
import dev.greenroom.page.PageObjects;
import dev.greenroom.shop.data.Account;
import dev.greenroom.shop.data.AccountFactory;
import dev.greenroom.shop.data.CartItem;
import dev.greenroom.shop.data.CartItemFactory;
import dev.greenroom.shop.data.ProductFactory;
import dev.greenroom.shop.pages.LoginPage;
import org.springframework.boot.test.context.TestConfiguration;

@TestConfiguration
class ShopFixtures {

    /** A customer has one cart, so tests that run at the same time need one each. What a test puts in it goes with that test's products. */
    @WorkerFixture
    Account customer(AccountFactory accounts) {
        return accounts.seed();
    }

    @WorkerFixture(hidden = true)
    SignIn signIn(Account customer, AccountFactory accounts, PageObjects pages) {
        return (role, page) -> pages.pageObject(LoginPage.class, page)
                .signIn(
                        switch (role) {
                            case "customer" -> customer;
                            case "admin" -> accounts.with(AccountFactory.ADMIN).seed();
                            default -> throw new IllegalArgumentException("The shop has no role " + role);
                        });
    }

    @Fixture(title = "a full cart", timeout = "30s")
    FullCart fullCart(Account customer, ProductFactory products, CartItemFactory cartItems) {
        Product product = products.seed();
        cartItems
                .of(customer)
                .with(CartItem::productId, product.id())
                .with(CartItem::quantity, product.stock())
                .seed();
        return new FullCart(product);
    }
}
