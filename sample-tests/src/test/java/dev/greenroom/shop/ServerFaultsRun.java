package dev.greenroom.shop;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.auth.SignedInAs;
import dev.greenroom.data.Seeded;
import dev.greenroom.fixture.Teardown;
import dev.greenroom.server.StandIns;
import dev.greenroom.shop.pages.CartPage;
import dev.greenroom.shop.pages.CheckoutPage;
import dev.greenroom.shop.pages.ProductPage;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Puts seven faults into the shop at once, on two workers. Each must be named in its own test's message, and in no other. */
class ServerFaultsRun {

    private static final Map<String, String> CAUSES = Map.of(
            "aControllerThrows", "IllegalStateException: the card reader is unplugged",
            "aQueryFailsBehindAFetch", "in SQL: SELECT days FROM route",
            "anAsyncTaskThrows", "UnsupportedOperationException: the warehouse is closed",
            "aTemplateFails", "template: \"order\" - line 4",
            "isSentToSignIn", "GET /cart was redirected to ",
            "aFormLacksItsToken", "its CSRF token is missing",
            "aRequestHangs", "GET /delivery is still running");

    @GreenroomTest
    @SignedInAs("customer")
    static class FaultsTestCase {

        @TestConfiguration
        static class PageWithoutItsModel {
            @Bean
            WebMvcConfigurer lastOrder() {
                return new WebMvcConfigurer() {
                    @Override
                    public void addViewControllers(ViewControllerRegistry pages) {
                        pages.addViewController("/last-order").setViewName("order");
                    }
                };
            }
        }

        @Autowired
        StandIns standIns;

        @Test
        void aControllerThrows(FullCart cart, CheckoutPage checkout) {
            standIns.use(PaymentGateway.class, amount -> {
                throw new IllegalStateException("the card reader is unplugged");
            });
            checkout.navigate();
            assertThat(checkout.order().total).isVisible();
        }

        @Test
        void aQueryFailsBehindAFetch(@Seeded Product product, ProductPage productPage, JdbcClient sql) {
            standIns.use(
                    Carrier.class,
                    country -> sql.sql("SELECT days FROM route")
                            .query(Integer.class)
                            .single());
            productPage.navigate(product.id());
            assertThat(productPage.delivery).containsText("Arrives");
        }

        @Test
        void anAsyncTaskThrows(FullCart cart, CheckoutPage checkout) {
            standIns.use(Warehouse.class, order -> {
                throw new UnsupportedOperationException("the warehouse is closed");
            });
            checkout.navigate();
            assertThat(checkout.order().notice).hasText("Packed");
        }

        @Test
        void aTemplateFails(Page page) {
            page.navigate("/last-order");
            assertThat(page.getByTestId("total")).isVisible();
        }

        @Test
        @SignedInAs(SignedInAs.NOBODY)
        void isSentToSignIn(CartPage cart) {
            cart.navigate();
            assertThat(cart.empty).isVisible();
        }

        @Test
        void aFormLacksItsToken(@Seeded Product product, ProductPage productPage, CartPage cart) {
            productPage.navigate(product.id());
            productPage.page().locator("[name=_csrf]").evaluateAll("fields => fields.forEach(field => field.remove())");
            productPage.addToCart.click();
            assertThat(cart.total).isVisible();
        }

        @Test
        void aRequestHangs(@Seeded Product product, ProductPage productPage, Teardown teardown) {
            Semaphore answer = new Semaphore(0);
            teardown.add(answer::release);
            standIns.use(Carrier.class, country -> {
                answer.acquireUninterruptibly();
                return 1;
            });
            productPage.navigate(product.id());
            assertThat(productPage.delivery).containsText("Arrives");
        }
    }

    @Test
    void eachFaultIsNamedInItsOwnTestAlone() {
        SummaryGeneratingListener results = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(selectClass(FaultsTestCase.class))
                                .build(),
                        results);
        Map<String, String> messages = new TreeMap<>();
        results.getSummary()
                .getFailures()
                .forEach(failure -> messages.put(
                        failure.getTestIdentifier().getDisplayName().replaceFirst("\\(.*", ""),
                        Stream.of(failure.getException().getSuppressed())
                                .map(Throwable::getMessage)
                                .collect(joining("\n"))));
        messages.values().forEach(System.out::println);

        CAUSES.forEach((test, cause) -> assertThat(messages.keySet())
                .filteredOn(name -> messages.get(name).contains(cause))
                .as(cause)
                .containsExactly(test));
    }
}
