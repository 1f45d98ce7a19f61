package dev.greenroom.benchmarks;

import static com.codeborne.selenide.CollectionCondition.exactTexts;
import static com.codeborne.selenide.Condition.exactText;
import static com.codeborne.selenide.Condition.visible;
import static com.codeborne.selenide.Selectors.byText;
import static com.codeborne.selenide.Selectors.withText;
import static com.codeborne.selenide.Selenide.$;
import static com.codeborne.selenide.Selenide.$$;
import static com.codeborne.selenide.Selenide.open;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.codeborne.selenide.Configuration;
import com.codeborne.selenide.WebDriverRunner;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openqa.selenium.json.Json;

/** A thread's browser signs in once, and stays signed in. */
abstract class Journeys {

    private static final String API_USER =
            "Basic " + Base64.getEncoder().encodeToString("api:password".getBytes(UTF_8));
    private static final AtomicInteger SHOPPERS = new AtomicInteger();
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private final String name = "Lamp-" + Long.toHexString(new Random().nextLong());
    private Object id;

    @BeforeEach
    void signInAndSeed() throws Exception {
        if (!WebDriverRunner.hasWebDriverStarted()) {
            open("/login");
            $("#email").setValue("shopper" + SHOPPERS.getAndIncrement() + "@example.com");
            $("#password").setValue("password").pressEnter();
            $("[data-testid=shopper]").shouldBe(visible);
        }
        String product =
                new Json().toJson(Map.of("sku", name, "name", name, "category", "Desk", "price", 19.9, "stock", 5));
        id = new Json()
                .<Map<String, Object>>toType(api("POST", "", product), Json.MAP_TYPE)
                .get("id");
    }

    @AfterEach
    void removeTheProduct() throws Exception {
        api("DELETE", "/" + id, "");
    }

    private static String api(String method, String path, String body) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(Configuration.baseUrl + "/api/products" + path))
                .headers("Authorization", API_USER, "Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build();
        return HTTP.send(request, HttpResponse.BodyHandlers.ofString()).body();
    }

    static IntStream numbers() {
        return IntStream.range(0, Integer.parseInt(System.getenv("REPEAT")));
    }

    @ParameterizedTest
    @MethodSource("numbers")
    void addsToTheCart(int number) {
        add();
    }

    @ParameterizedTest
    @MethodSource("numbers")
    void removesFromTheCart(int number) {
        add();
        $(byText("Remove")).click();
        $(withText("Your cart is empty")).shouldBe(visible);
    }

    @ParameterizedTest
    @MethodSource("numbers")
    void searches(int number) {
        open("/");
        $("[type=search]").setValue(name);
        $(byText("Apply")).click();
        $$("article h2").shouldHave(exactTexts(name));
    }

    private void add() {
        open("/products/" + id);
        $("#add-to-cart").click();
        $("[data-testid=total]").shouldHave(exactText("£19.90"));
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
