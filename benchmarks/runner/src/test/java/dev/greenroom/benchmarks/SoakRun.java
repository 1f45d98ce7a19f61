package dev.greenroom.benchmarks;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.Page;
import com.sun.net.httpserver.HttpServer;
import dev.greenroom.GreenroomTest;
import dev.greenroom.data.Fake;
import dev.greenroom.seed.DatabaseSeeder;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.RepeatedTest;
import org.springframework.core.env.Environment;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

/** A thousand tests that each seed a row and fill in a form. It prints the memory in use after each hundred; see soak.sh. */
@GreenroomTest(properties = "greenroom.database.embedded=true")
class SoakRun {

    private static final AtomicInteger DONE = new AtomicInteger();
    private static HttpServer site;

    @DynamicPropertySource
    static void serveAForm(DynamicPropertyRegistry settings) throws IOException {
        byte[] form =
                "<link rel=icon href=data:,><input><button onclick=\"this.after(document.querySelector('input').value)\">Send</button>"
                        .getBytes(UTF_8);
        site = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        site.createContext("/", exchange -> {
            exchange.getResponseHeaders().add("Content-Type", "text/html");
            exchange.sendResponseHeaders(200, form.length);
            exchange.getResponseBody().write(form);
            exchange.close();
        });
        site.start();
        settings.add(
                "greenroom.base-url",
                () -> "http://127.0.0.1:" + site.getAddress().getPort());
    }

    @BeforeAll
    static void createTable(Environment environment) throws SQLException {
        try (Connection connection = DriverManager.getConnection(environment.getProperty("spring.datasource.url"))) {
            connection.createStatement().execute("CREATE TABLE visitor (id serial PRIMARY KEY, email text)");
        }
    }

    @RepeatedTest(1_000)
    void fillsInAForm(Page page, DatabaseSeeder database, Fake fake) {
        String email = database.insert("visitor", Map.of("email", fake.email())).get("email", String.class);
        page.navigate("/");
        page.locator("input").fill(email);
        page.locator("button").click();

        assertThat(page.locator("body")).containsText(email);
    }

    @AfterEach
    void printMemory() {
        int done = DONE.incrementAndGet();
        if (done % 100 == 0) {
            System.gc();
            System.out.printf(
                    "soak: %4d tests, heap %d MB, drivers and browsers %d MB%n",
                    done,
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
                    Memory.megabytesOf(ProcessHandle.current().descendants()));
        }
    }

    @AfterAll
    static void stopSite() {
        site.stop(0);
    }
}
