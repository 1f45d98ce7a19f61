package starter;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import dev.greenroom.GreenroomTest;
import dev.greenroom.page.BasePage;
import dev.greenroom.page.PageObject;
import dev.greenroom.seed.ApiSeeder;
import java.util.Map;
import org.junit.jupiter.api.Test;

@GreenroomTest
class ProductTest {

    @PageObject("/products/{id}")
    static class ProductPage extends BasePage {
        final Locator heading = page().locator("h1");
    }

    @Test
    void showsTheName(ApiSeeder api, ProductPage productPage) {
        String id = api.post("/api/products", Map.of("name", "Desk lamp")).id(); // deleted after the test
        productPage.navigate(id);
        assertThat(productPage.heading).hasText("Desk lamp");
    }
}
