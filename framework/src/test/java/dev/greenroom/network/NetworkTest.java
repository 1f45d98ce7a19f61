package dev.greenroom.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Page;
import dev.greenroom.support.Cases;
import dev.greenroom.support.SiteTest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.core.io.FileSystemResource;
import tools.jackson.databind.node.ObjectNode;

class NetworkTest extends SiteTest {

    @Autowired
    Network network;

    @Autowired
    Page page;

    @BeforeEach
    void open() {
        page.navigate("/");
        SERVER.answer(
                request -> json("{\"price\":19.90,\"got\":\"" + request.body().replace("\"", "'") + "\"}"));
    }

    private String fetch(String method, String path) {
        return String.valueOf(page.evaluate("""
        ([method, path]) => fetch(path, { method, body: method === 'POST' ? '{"n":1}' : undefined })
            .then(async reply => `${reply.status} ${await reply.text()}`, () => 'failed')""", List.of(method, path)));
    }

    record Product(String name) {}

    @Test
    void mocksByMethodPathAndQuery(@TempDir Path folder) throws IOException {
        Endpoint products = network.endpoint("GET /products/*").times(1).replyStatus(500); // never reached
        products.replyJson(new Product("Lämp")).times(1).replyStatus(503);
        network.endpoint("/search?q=a b")
                .replyFile(new FileSystemResource(
                        Files.writeString(folder.resolve("found.json"), "\uFEFF[\"é\"]", StandardCharsets.UTF_16LE)));
        network.endpoint("DELETE /**").abort();
        network.endpoint("/pay").replyJson(402, "{}");

        assertThat(List.of(
                        fetch("DELETE", "/products/1"),
                        fetch("GET", "/products/1"),
                        fetch("GET", "/products/2?x=1"),
                        fetch("GET", "/products/3"),
                        fetch("GET", "/search?page=2&q=a+b"),
                        fetch("POST", "/pay")))
                .containsExactly(
                        "failed",
                        "503 ",
                        "200 {\"name\":\"Lämp\"}",
                        "200 {\"name\":\"Lämp\"}",
                        "200 [\"é\"]",
                        "402 {}");
        assertThat(SERVER.log()).isEmpty();
        Stream.of("POST /products/1", "GET /products/1/image", "GET /search?q=a")
                .map(line -> line.split(" "))
                .forEach(line -> fetch(line[0], line[1]));
        assertThat(SERVER.log()).hasSize(3);
    }

    @Test
    void changesARequestAndARealResponse() {
        network.endpoint("/cart").changeResponseJson(body -> ((ObjectNode) body).put("extra", true));
        network.endpoint("/cart").changeRequestJson(body -> ((ObjectNode) body).put("n", 2));
        network.endpoint("/cart").setHeader("X-Flag", "on");

        assertThat(fetch("POST", "/cart")).isEqualTo("200 {\"price\":19.90,\"got\":\"{'n':2}\",\"extra\":true}");
        assertThat(SERVER.requests().get(0).headers().getFirst("X-Flag")).isEqualTo("on");
    }

    @Test
    void aDelayDoesNotBlockTheTest() {
        Endpoint never =
                network.endpoint("/never").delayedBy(Duration.ofHours(1)).replyStatus(204);
        network.endpoint("/soon").delayedBy(Duration.ofMillis(300)).passOn();
        page.evaluate("void fetch('/never').then(() => window.answered = true)");
        never.awaitRequest();

        Object waited = page.evaluate(
                "async () => { const start = performance.now(); await fetch('/soon'); return performance.now() - start }");

        assertThat(((Number) waited).doubleValue()).isGreaterThanOrEqualTo(299);
        assertThat(page.evaluate("window.answered")).isNull();
        assertThat(SERVER.log()).containsExactly("GET /soon");
    }

    @Test
    void verifiesWhatWasRequested() {
        Endpoint cart = network.endpoint("POST /cart");
        page.evaluate("void setTimeout(() => fetch('/cart', { method: 'POST', body: 'lamp' }), 200)");

        assertThat(cart.awaitRequest().postData()).isEqualTo("lamp");
        cart.assertRequested(1);
        assertThatThrownBy(() -> cart.assertRequested(0))
                .hasMessage("Expected 0 request(s) to match POST /cart, but there are 1\n  Seen: POST " + SERVER.url()
                        + "/cart");
        assertThatThrownBy(() -> network.endpoint("/basket").awaitRequest())
                .hasMessage("No request matches /basket after 5 s\n  Seen: GET %1$s/\n        POST %1$s/cart"
                        .formatted(SERVER.url()));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> network.endpoint("cart"))
                .withMessageStartingWith("\"cart\" is not a valid URL pattern");
    }

    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class TwoTestCase extends SiteTest {
        @Test
        void first(Network network, Page page) {
            network.endpoint("/").changeResponseJson(body -> {});
            assertThatThrownBy(() -> page.navigate("/")).hasMessageContaining("ERR_FAILED");
        }

        @Test
        void second(Page page) {
            assertThat(page.navigate("/").status()).isEqualTo(200);
        }
    }

    @Test
    void aBrokenMockFailsItsTestAndEndsWithIt() {
        assertThat(Cases.run(TwoTestCase.class).failures())
                .singleElement()
                .satisfies(failure -> assertThat(failure)
                        .hasMessageStartingWith("The mock could not respond to GET " + SERVER.url() + "/\n  Cause:"));
    }
}
