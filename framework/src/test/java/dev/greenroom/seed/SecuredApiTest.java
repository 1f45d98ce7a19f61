package dev.greenroom.seed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import dev.greenroom.GreenroomTest;
import dev.greenroom.auth.SignIn;
import dev.greenroom.auth.SignedInAs;
import dev.greenroom.auth.internal.SignedInContexts;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.TeardownStack;
import java.security.Principal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.csrf.CookieCsrfTokenRepository;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The API seeder against Spring Security, with each way in which that keeps its CSRF token. */
class SecuredApiTest {

    /** An application behind Spring Security, whose notes only their author can delete. */
    @Configuration
    @EnableAutoConfiguration(excludeName = "org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration")
    @EnableWebSecurity
    @RestController
    static class SecuredNotes {

        /** The author of each note. */
        final Map<String, String> notes = new ConcurrentHashMap<>();

        final List<String> signIns = new CopyOnWriteArrayList<>();

        @Bean
        SecurityFilterChain security(HttpSecurity http, @Value("${csrf}") String store) throws Exception {
            switch (store) {
                case "session" -> http.httpBasic(Customizer.withDefaults()); // as Boot does
                case "cookie" ->
                    http.csrf(csrf -> csrf.csrfTokenRepository(CookieCsrfTokenRepository.withHttpOnlyFalse()));
                default -> http.csrf(csrf -> csrf.spa());
            }
            return http.authorizeHttpRequests(requests -> requests.requestMatchers("/vault")
                            .denyAll()
                            .anyRequest()
                            .authenticated())
                    .formLogin(Customizer.withDefaults())
                    .build();
        }

        @Bean
        UserDetailsService users() {
            return name -> User.withUsername(name)
                    .password(name.equals("intruder") ? "{noop}another" : "{noop}let-me-in")
                    .build();
        }

        @Bean
        SignIn signIn() {
            return (role, page) -> {
                signIns.add(role);
                page.navigate("/login");
                page.getByLabel("Username").fill(role);
                page.getByLabel("Password").fill("let-me-in");
                page.getByRole(AriaRole.BUTTON).click();
                page.waitForURL(url -> !url.endsWith("/login"));
            };
        }

        @GetMapping("/")
        String home(Principal user) {
            return "Hello " + user.getName();
        }

        @PostMapping("/notes")
        @ResponseStatus(HttpStatus.CREATED)
        Map<String, String> add(Principal user) {
            String id = UUID.randomUUID().toString();
            notes.put(id, user.getName());
            return Map.of("id", id);
        }

        @DeleteMapping("/notes/{id}")
        ResponseEntity<Void> delete(@PathVariable String id, Principal user) {
            return ResponseEntity.status(notes.remove(id, user.getName()) ? 204 : 404)
                    .build();
        }
    }

    @ExtendWith(OutputCaptureExtension.class)
    abstract static class WithAnyTokenStore {

        @Autowired
        ApplicationContext context;

        @Autowired
        SecuredNotes application;

        @Autowired
        ApiSeeder api;

        /** Runs a body with its teardown, on the calling test's browser. */
        void asATest(Runnable body) {
            Owner.current("test").releaseWorker();
            Owner owner = Owner.of(Run.current(), SecuredApiTest.class, "", () -> context);
            try (Owner.Visit ignored = owner.enter()) {
                body.run();
            } finally {
                TeardownStack.rethrow(owner.end());
            }
        }

        @Test
        void eachRolePostsAndCleansUpItsOwn(@SignedInAs("ada") ApiSeeder ada) {
            asATest(() -> {
                ada.post("/notes", "{}");
                api.signedInAs("grace").resource("/notes").postForm(Map.of("title", "Plan"));

                assertThat(application.notes.values()).containsExactlyInAnyOrder("ada", "grace");
            });

            assertThat(application.notes).isEmpty();
            assertThat(application.signIns).containsOnlyOnce("ada", "grace");
        }

        @Test
        void cleanupSignsInAgainIfTheTestHasSignedOut() {
            asATest(() -> {
                api.signedInAs("leaver").post("/notes", "{}");
                Page page = context.getBean(SignedInContexts.class).newPage("leaver");
                page.navigate("/logout");
                page.getByRole(AriaRole.BUTTON).click();
                page.waitForURL("**/login?logout");

                assertThat(application.notes).hasSize(1);
            });

            assertThat(application.notes).isEmpty();
            assertThat(Collections.frequency(application.signIns, "leaver")).isEqualTo(2);
        }

        @Test
        void aRefusedPostIsNoLeak(CapturedOutput output) {
            asATest(() -> {
                assertThatExceptionOfType(ApiException.class)
                        .isThrownBy(() -> api.post("/notes", "{}"))
                        .withMessageContaining("use signedInAs(role) or set greenroom.api.role")
                        .withMessageNotContaining("jsessionid");
                assertThatExceptionOfType(ApiException.class)
                        .isThrownBy(() -> api.resource("/notes").postForm(Map.of()));
                assertThatExceptionOfType(ApiException.class)
                        .isThrownBy(() -> api.signedInAs("clerk").post("/vault", "{}"))
                        .withMessageContainingAll("answered 403", "check the rights of the role \"clerk\"");
            });

            assertThat(output).doesNotContain("Left behind");
            assertThat(application.signIns).containsOnlyOnce("clerk");
        }
    }

    @Nested
    @GreenroomTest(classes = SecuredNotes.class, properties = "csrf=cookie")
    class InACookie extends WithAnyTokenStore {}

    @Nested
    @GreenroomTest(classes = SecuredNotes.class, properties = "csrf=spa")
    class ForASinglePageApplication extends WithAnyTokenStore {}

    @Nested
    @GreenroomTest(classes = SecuredNotes.class, properties = "csrf=session")
    class InTheSession extends WithAnyTokenStore {

        @Test
        void aWrongPasswordIsNoticedAndTriedOnce() {
            asATest(() -> {
                assertThatException()
                        .isThrownBy(() -> api.signedInAs("intruder").post("/notes", "{}"))
                        .withMessage("""
                        Signing in as "intruder" was refused
                          Reason: the page's URL reports an error, and the page still asks for a password, and no new session cookie was set
                          Action: check the credentials, and have the SignIn bean wait until the user is signed in""");
                assertThatException()
                        .isThrownBy(() -> api.signedInAs("intruder").post("/notes", "{}"))
                        .withMessageContaining("is not tried again");
            });

            assertThat(application.signIns).containsOnlyOnce("intruder");
        }
    }
}
