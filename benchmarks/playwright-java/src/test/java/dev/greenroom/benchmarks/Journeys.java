package dev.greenroom.benchmarks;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static com.microsoft.playwright.options.AriaRole.ARTICLE;
import static com.microsoft.playwright.options.AriaRole.BUTTON;
import static com.microsoft.playwright.options.AriaRole.HEADING;
import static com.microsoft.playwright.options.AriaRole.SEARCHBOX;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonParser;
import com.microsoft.playwright.APIRequestContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.junit.UsePlaywright;
import com.microsoft.playwright.options.Cookie;
import com.microsoft.playwright.options.RequestOptions;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@UsePlaywright(Site.class)
abstract class Journeys {

    private static final String API_USER =
            "Basic " + Base64.getEncoder().encodeToString("api:password".getBytes(UTF_8));
    private static final AtomicInteger SHOPPERS = new AtomicInteger();
    private static final ThreadLocal<List<Cookie>> SESSION = new ThreadLocal<>();

    private final String name = "Lamp-" + Long.toHexString(new Random().nextLong());
    private long id;

    @BeforeEach
    void signInAndSeed(Page page, APIRequestContext api) {
        if (SESSION.get() == null) {
            page.navigate("/login");
            page.getByLabel("E-mail address").fill("shopper" + SHOPPERS.getAndIncrement() + "@example.com");
            page.getByLabel("Password").fill("password");
            page.getByRole(BUTTON, new Page.GetByRoleOptions().setName("Sign in"))
                    .click();
            page.getByTestId("shopper").waitFor();
            SESSION.set(page.context().cookies());
        }
        page.context().addCookies(SESSION.get());
        Map<String, Object> product = Map.of("sku", name, "name", name, "category", "Desk", "price", 19.9, "stock", 5);
        String reply = api.post(Site.URL + "/api/products", asApiUser().setData(product))
                .text();
        id = JsonParser.parseString(reply).getAsJsonObject().get("id").getAsLong();
    }

    @AfterEach
    void removeTheProduct(APIRequestContext api) {
        api.delete(Site.URL + "/api/products/" + id, asApiUser());
    }

    private static RequestOptions asApiUser() {
        return RequestOptions.create().setHeader("Authorization", API_USER).setFailOnStatusCode(true);
    }

    static IntStream numbers() {
        return IntStream.range(0, Integer.parseInt(System.getenv("REPEAT")));
    }

    @ParameterizedTest
    @MethodSource("numbers")
    void addsToTheCart(int number, Page page) {
        add(page);
    }

    @ParameterizedTest
    @MethodSource("numbers")
    void removesFromTheCart(int number, Page page) {
        add(page);
        page.getByRole(BUTTON, new Page.GetByRoleOptions().setName("Remove")).click();
        assertThat(page.getByText("Your cart is empty")).isVisible();
    }

    @ParameterizedTest
    @MethodSource("numbers")
    void searches(int number, Page page) {
        page.navigate("/");
        page.getByRole(SEARCHBOX).fill(name);
        page.getByRole(BUTTON, new Page.GetByRoleOptions().setName("Apply")).click();
        assertThat(page.getByRole(ARTICLE).getByRole(HEADING)).hasText(new String[] {name});
    }

    private void add(Page page) {
        page.navigate("/products/" + id);
        page.getByRole(BUTTON, new Page.GetByRoleOptions().setName("Add to cart"))
                .click();
        assertThat(page.getByTestId("total")).hasText("£19.90");
    }

    static class Part01 extends Journeys {}

    static class Part02 extends Journeys {}

    static class Part03 extends Journeys {}

    static class Part04 extends Journeys {}

    static class Part05 extends Journeys {}

    static class Part06 extends Journeys {}

    static class Part07 extends Journeys {}

    static class Part08 extends Journeys {}

    static class Part09 extends Journeys {}

    static class Part10 extends Journeys {}
}
