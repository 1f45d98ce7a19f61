package dev.greenroom.benchmarks;

import static com.microsoft.playwright.options.AriaRole.BUTTON;

import com.microsoft.playwright.Page;
import dev.greenroom.auth.SignIn;
import dev.greenroom.fixture.CurrentWorker;
import dev.greenroom.fixture.WorkerFixture;
import org.springframework.boot.test.context.TestConfiguration;

@TestConfiguration
class Shoppers {

    @WorkerFixture
    SignIn signIn(CurrentWorker worker) {
        return (role, page) -> {
            page.navigate("/login");
            page.getByLabel("E-mail address").fill("shopper" + worker.index() + "@example.com");
            page.getByLabel("Password").fill("password");
            page.getByRole(BUTTON, new Page.GetByRoleOptions().setName("Sign in"))
                    .click();
            page.getByTestId("shopper").waitFor();
        };
    }
}
