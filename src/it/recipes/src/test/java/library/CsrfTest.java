package library;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static com.microsoft.playwright.options.AriaRole.BUTTON;
import static com.microsoft.playwright.options.AriaRole.LISTITEM;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.auth.SignedInAs;
import dev.greenroom.seed.ApiSeeder;
import org.junit.jupiter.api.Test;

@GreenroomTest
class CsrfTest {

    @Test
    @SignedInAs("librarian")
    void reviewsABook(@SignedInAs("librarian") ApiSeeder api, BookFactory books, Page page) {
        Book book = api.resource("/api/books").table("book").post(books.build()).as(Book.class);

        page.navigate("/books/" + book.code());
        page.getByLabel("Your review").fill("Gripping");
        page.getByRole(BUTTON).click();

        assertThat(page.getByRole(LISTITEM)).hasText("Gripping");
    }
}
