package menu;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.greenroom.expect.Expect;
import dev.greenroom.seed.DatabaseSeeder;
import io.cucumber.java.en.Given;
import io.cucumber.java.en.Then;
import java.util.Map;

public class MenuSteps {

    private final Page page;
    private final DatabaseSeeder database;
    private final Expect expect;

    public MenuSteps(Page page, DatabaseSeeder database, Expect expect) {
        this.page = page;
        this.database = database;
        this.expect = expect;
    }

    /** The name is unique, so a row that an earlier scenario left would fail this step. */
    @Given("the dish {string} costs {int}")
    public void theDishCosts(String name, int price) {
        page.setContent("<h1>" + database.insert("dish", Map.of("name", name)).get("name") + " " + price + "</h1>");
    }

    @Then("the page says {string}")
    public void thePageSays(String text) {
        assertThat(page.innerText("h1")).isEqualTo(text);
    }

    @Then("the page should say {string}")
    public void thePageShouldSay(String text) {
        expect.soft().that(page.locator("h1")).hasText(text);
    }
}
