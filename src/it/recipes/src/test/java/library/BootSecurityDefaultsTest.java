package library;

import static com.microsoft.playwright.options.AriaRole.BUTTON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.greenroom.GreenroomTest;
import dev.greenroom.auth.SignIn;
import dev.greenroom.auth.SignedInAs;
import dev.greenroom.env.TestUser;
import dev.greenroom.fixture.WorkerFixture;
import dev.greenroom.seed.ApiException;
import dev.greenroom.seed.ApiSeeder;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** The library's API with no security configuration of its own. The audit fails the run if the book is not deleted. */
@GreenroomTest(classes = BootSecurityDefaultsTest.Unconfigured.class)
class BootSecurityDefaultsTest {

    @Configuration
    @EnableAutoConfiguration
    @Import({BookApi.class, Books.class, Login.class})
    static class Unconfigured {}

    @TestConfiguration
    static class Login {

        @WorkerFixture
        SignIn signIn(TestUser user) {
            return (role, page) -> {
                page.navigate("/login");
                page.getByLabel("Username").fill(user.email());
                page.getByLabel("Password").fill(user.password());
                page.getByRole(BUTTON).click();
                page.waitForURL(url -> !url.endsWith("/login"));
            };
        }
    }

    @Test
    void onlyARoleCanSeed(ApiSeeder api, BookFactory factory, Books books) {
        assertThatExceptionOfType(ApiException.class)
                .isThrownBy(() -> api.signedInAs(SignedInAs.NOBODY).post("/api/books", factory.build()));

        Book book = api.post("/api/books", factory.build()).as(Book.class);

        assertThat(books.find(book.code())).contains(book);
    }
}
