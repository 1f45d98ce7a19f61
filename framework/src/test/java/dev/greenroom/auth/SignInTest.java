package dev.greenroom.auth;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.APIRequestContext;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.fixture.WorkerFixture;
import dev.greenroom.page.BasePage;
import dev.greenroom.page.PageObject;
import dev.greenroom.support.Cases;
import dev.greenroom.support.SiteTest;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Import;

@Import(SignInTest.Site.class)
class SignInTest extends SiteTest {

    static final AtomicInteger SESSIONS = new AtomicInteger();
    static final Set<String> ENDED = ConcurrentHashMap.newKeySet();

    @TestConfiguration
    static class Site {
        @WorkerFixture
        SignIn signIn() {
            return new SignIn() {
                @Override
                public void signIn(String role, Page page) {
                    System.out.println("signing in " + role);
                    page.navigate("/");
                    switch (role) {
                        case "nothing" -> page.title();
                        case "broken" -> page.getByText("Sign in").click(new Locator.ClickOptions().setTimeout(200));
                        default ->
                            page.evaluate(
                                    """
                ([session, age]) => new Promise(done => {
                  document.cookie = `who=${session}; max-age=${age}`; localStorage.who = session; sessionStorage.who = session;
                  const opening = indexedDB.open('auth');
                  opening.onupgradeneeded = () => opening.result.createObjectStore('users').put(session, 'who');
                  opening.onsuccess = () => done(opening.result.close());
                })""", List.of(role + SESSIONS.incrementAndGet(), role.equals("brief") ? 20 : 3600));
                    }
                }

                @Override
                public boolean isValid(String role, BrowserContext context) {
                    return context.cookies().stream().noneMatch(cookie -> ENDED.contains(cookie.value));
                }
            };
        }
    }

    static List<String> stored(Page page) {
        page.navigate("/");
        return List.of(String.valueOf(page.evaluate("""
        () => new Promise(done => {
          const all = idb => done([document.cookie.slice(4), localStorage.who, sessionStorage.who, idb].join());
          indexedDB.open('auth').onsuccess = ({ target: { result } }) => result.objectStoreNames.length
              ? result.transaction('users').objectStore('users').get('who').onsuccess = found => all(found.target.result) : all();
        })""")).split(",", -1));
    }

    @PageObject("/")
    static class HomePage extends BasePage {}

    @Nested
    @SignedInAs("customer")
    class AsACustomer {

        @Test
        void hasAllItsStorageAndSharesItWithTheApiClient(Page page, APIRequestContext request) {
            List<String> stored = stored(page);
            request.get("/api");

            assertThat(stored).hasSize(4).containsOnly(stored.get(0)).allMatch(value -> value.startsWith("customer"));
            assertThat(SERVER.requests())
                    .last()
                    .satisfies(seen ->
                            assertThat(seen.headers().getFirst("Cookie")).isEqualTo("who=" + stored.get(0)));
            page.evaluate("sessionStorage.clear()");
            assertThat(stored(page).get(2)).as("after signing out").isEmpty();
        }

        @Test
        @SignedInAs(SignedInAs.NOBODY)
        void optsOut(Page page) {
            assertThat(stored(page)).containsOnly("");
        }

        @Test
        void opensASecondUser(
                Page own,
                @SignedInAs("admin") HomePage home,
                @SignedInAs("admin") Page admin,
                @SignedInAs("customer") Page second) {
            assertThat(home.page()).isSameAs(admin);
            assertThat(stored(admin)).allMatch(value -> value.startsWith("admin"));
            assertThat(stored(second)).isEqualTo(stored(own));
        }
    }

    @GreenroomTest
    @Import(Site.class)
    static class RenewalTestCase extends SiteTest {
        static final List<String> SEEN = new CopyOnWriteArrayList<>();

        @RepeatedTest(2)
        @SignedInAs("brief")
        void expiring(Page page) {
            SEEN.add(stored(page).get(0));
        }

        @RepeatedTest(2)
        @SignedInAs("leaving")
        void signingOut(Page page) {
            SEEN.add(stored(page).get(0));
            ENDED.addAll(SEEN);
        }

        @Test
        @SignedInAs("nothing")
        void nothing(Page page) {}

        @Test
        @SignedInAs("broken")
        void broken(Page page) {}
    }

    @Test
    void renewsWhatHasEndedAndExplainsWhatFailed() {
        Cases cases = Cases.run(RenewalTestCase.class);

        assertThat(RenewalTestCase.SEEN).hasSize(4).doesNotHaveDuplicates();
        assertThat(cases.failures()).hasSize(2);
        assertThat(cases.failure("nothing"))
                .rootCause()
                .hasMessageStartingWith("Signing in as \"nothing\" did not set any cookies or storage");
        assertThat(cases.details("broken"))
                .contains("Step:     Sign in as broken", "Element:  getByText(\"Sign in\")", "Evidence:");
    }

    @GreenroomTest
    static class NoBeanTestCase {
        @Test
        void asks(@SignedInAs("admin") Page page) {}
    }

    @Test
    void saysWhenNothingCanSignIn() {
        assertThat(Cases.run(NoBeanTestCase.class).failure("asks")).rootCause().hasMessage("""
        Signing in as "admin" needs exactly one SignIn bean
          Found:  0
          Action: add a @WorkerFixture that returns a SignIn for all roles""");
    }
}
