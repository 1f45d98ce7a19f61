package dev.greenroom.docs;

import com.microsoft.playwright.APIRequestContext;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.greenroom.cleanup.Cleanup;
import dev.greenroom.data.Factory;
import dev.greenroom.data.Fake;
import dev.greenroom.expect.Expect;
import dev.greenroom.fixture.CurrentTest;
import dev.greenroom.inspect.StateInspector;
import dev.greenroom.network.Network;
import dev.greenroom.page.BasePage;
import dev.greenroom.page.PageObjects;
import dev.greenroom.seed.ApiSeeder;
import dev.greenroom.seed.DatabaseSeeder;
import dev.greenroom.server.ServerActivity;
import dev.greenroom.server.StandIns;
import dev.greenroom.shop.Product;
import dev.greenroom.shop.data.Account;
import dev.greenroom.shop.data.ProductFactory;
import dev.greenroom.shop.pages.CheckoutPage;
import dev.greenroom.shop.pages.ProductPage;
import org.springframework.core.io.Resource;

/** What the manual's fragments take for granted. */
abstract class Surroundings extends BasePage {

    interface Mailbox {}

    interface MailServer {
        Mailbox open();

        void drop(Mailbox mailbox);

        void delete(String email);
    }

    interface Tenant {}

    record Book(Long getId, String isbn, String getTitle) {
        Book(String isbn, String title) {
            this(null, isbn, title);
        }
    }

    abstract static class TenantFactory extends Factory<Tenant> {}

    Page page;
    Browser browser;
    APIRequestContext request;
    Locator link, total, pay, clock, promo, placeOrder;

    PageObjects pageObjects;
    StateInspector inspector;
    Expect expect;
    Network network;
    CurrentTest test;
    ApiSeeder api;
    DatabaseSeeder database;
    Cleanup cleanup;
    ServerActivity server;
    StandIns standIns;
    Fake fake;

    ProductFactory products;
    ProductPage productPage;
    CheckoutPage checkout;
    Product product;
    Account user;
    MailServer mail;
    String email;
    Resource resource;
}
