package dev.greenroom.benchmarks;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static com.microsoft.playwright.options.AriaRole.ARTICLE;
import static com.microsoft.playwright.options.AriaRole.BUTTON;
import static com.microsoft.playwright.options.AriaRole.HEADING;
import static com.microsoft.playwright.options.AriaRole.SEARCHBOX;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.auth.SignedInAs;
import dev.greenroom.data.Factory;
import dev.greenroom.data.Fake;
import dev.greenroom.data.Seeded;
import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.stereotype.Component;

@GreenroomTest
@SignedInAs("customer")
abstract class Journeys {

    record Product(Long id, String sku, String name, String category, BigDecimal price, int stock) {}

    @Component
    static class Products extends Factory<Product> {

        @Override
        protected Product define(Fake fake) {
            String name = fake.unique("Lamp", 32);
            return new Product(null, name, name, "Desk", new BigDecimal("19.90"), 5);
        }

        @Override
        protected Product persist(Product product) {
            return api.post("/api/products", product).as(Product.class);
        }
    }

    @Seeded
    Product product;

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
        page.getByRole(SEARCHBOX).fill(product.name());
        page.getByRole(BUTTON, new Page.GetByRoleOptions().setName("Apply")).click();
        assertThat(page.getByRole(ARTICLE).getByRole(HEADING)).hasText(new String[] {product.name()});
    }

    private void add(Page page) {
        page.navigate("/products/" + product.id());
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
