package library;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static com.microsoft.playwright.options.AriaRole.BUTTON;
import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.JsonPath;
import com.microsoft.playwright.APIRequestContext;
import com.microsoft.playwright.APIResponse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.RequestOptions;
import dev.greenroom.GreenroomTest;
import dev.greenroom.auth.SignedInAs;
import dev.greenroom.data.Seeded;
import dev.greenroom.seed.ApiSeeder;
import org.junit.jupiter.api.Test;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.test.context.support.WithMockUser;

@GreenroomTest
class CsrfDetailsTest {

    /** With no table named, only the DELETE can remove the row, and the audit fails the run if it does not. */
    @Test
    void theSeedersUndoHasATokenToo(ApiSeeder api, BookFactory factory, Books books) {
        Book book = api.post("/api/books", factory.build()).as(Book.class);

        assertThat(books.find(book.code())).contains(book);
    }

    @Test
    @SignedInAs("librarian")
    void aRequestOfTheTestNeedsTheTokenOfItsSession(@Seeded Book book, APIRequestContext request, Books books) {
        String reviews = "/books/" + book.code() + "/reviews?comment=Gripping";
        assertThat(request.post(reviews).status()).isEqualTo(403);

        String token = JsonPath.read(request.get("/csrf").text(), "$.token");
        APIResponse response = request.post(reviews, RequestOptions.create().setHeader("X-CSRF-TOKEN", token));

        assertThat(response.status()).isEqualTo(200);
        assertThat(books.reviewsOf(book)).containsExactly("Gripping");
    }

    @Test
    @WithMockUser("librarian")
    void aMockUserDoesNotReachTheBrowser(@Seeded Book book, Page page) {
        assertThat(SecurityContextHolder.getContext().getAuthentication().getName())
                .isEqualTo("librarian");

        page.navigate("/books/" + book.code());
        page.getByRole(BUTTON).click();

        assertThat(page).hasTitle("Please sign in");
    }
}
