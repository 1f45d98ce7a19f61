package library;

import static com.microsoft.playwright.options.AriaRole.BUTTON;

import dev.greenroom.auth.SignIn;
import dev.greenroom.env.TestUser;
import dev.greenroom.fixture.WorkerFixture;
import org.springframework.boot.test.context.TestConfiguration;

@TestConfiguration
class SecurityFixtures {

    @WorkerFixture
    SignIn signIn(TestUser user) {
        return (role, page) -> {
            page.navigate("/login");
            page.getByLabel("Username").fill(user.email());
            page.getByLabel("Password").fill(user.password());
            page.getByRole(BUTTON).click();
            page.waitForURL("**/shelves/Welcome");
        };
    }
}
