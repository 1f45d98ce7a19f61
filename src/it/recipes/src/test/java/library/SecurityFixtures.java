package library;

import static com.microsoft.playwright.options.AriaRole.BUTTON;

import dev.greenroom.auth.SignIn;
import dev.greenroom.env.TestUser;
import dev.greenroom.fixture.WorkerFixture;
import dev.greenroom.seed.ApiAuthentication;
import java.util.Map;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.http.ResponseEntity;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.web.client.RestClient;

@TestConfiguration
class SecurityFixtures {

    record Csrf(String headerName, String token) {}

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

    @Bean
    ApiAuthentication csrfHeaders(Environment environment) {
        // The JDK client keeps no cookies, so every call opens a new session.
        RestClient client = RestClient.builder()
                .requestFactory(new JdkClientHttpRequestFactory())
                .build();
        return () -> {
            ResponseEntity<Csrf> response = client.get()
                    .uri("http://localhost:{port}/csrf", environment.getProperty("local.server.port"))
                    .retrieve()
                    .toEntity(Csrf.class);
            Csrf csrf = response.getBody();
            String session = response.getHeaders().getFirst("Set-Cookie").split(";")[0];
            return Map.of(csrf.headerName(), csrf.token(), "Cookie", session);
        };
    }
}
