package dev.greenroom.auth;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.Cookie;
import dev.greenroom.GreenroomTest;
import dev.greenroom.fixture.CurrentWorker;
import dev.greenroom.fixture.WorkerFixture;
import dev.greenroom.support.Fork;
import dev.greenroom.support.SiteTest;
import dev.greenroom.support.internal.Directories;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Import;

/** Who shares a sign-in, which only whole runs show. */
class SignInSharingTest extends SiteTest {

    @TempDir
    Path folder;

    @GreenroomTest
    @Import(SignInTest.Site.class)
    @SignedInAs("customer")
    static class RaceTestCase {
        static final CyclicBarrier TOGETHER = new CyclicBarrier(Integer.getInteger("greenroom.workers", 1));

        @RepeatedTest(4)
        void races(CurrentWorker worker, ObjectProvider<Page> page) throws Exception {
            worker.index();
            TOGETHER.await(1, TimeUnit.MINUTES);
            assertThat(SignInTest.stored(page.getObject()).get(0)).startsWith("customer");
        }
    }

    @GreenroomTest
    @SignedInAs("customer")
    static class OwnAccountTestCase {

        record Account(String name) {}

        @TestConfiguration
        static class Accounts {

            @WorkerFixture
            Account account(CurrentWorker worker) {
                return new Account("user" + worker.index());
            }

            @WorkerFixture
            SignIn signIn(Account account) {
                return (role, page) -> page.context()
                        .addCookies(List.of(new Cookie("who", account.name()).setUrl("http://127.0.0.1")));
            }
        }

        @RepeatedTest(2)
        void isSignedInAsItsOwn(Account account, ObjectProvider<BrowserContext> context) throws Exception {
            RaceTestCase.TOGETHER.await(1, TimeUnit.MINUTES);
            assertThat(context.getObject().cookies().get(0).value).isEqualTo(account.name());
        }
    }

    @Test
    void workersWithAccountsOfTheirOwnShareNoSignIn() throws IOException {
        try (Fork run = Fork.start(folder, OwnAccountTestCase.class, "-Dgreenroom.workers=2")) {
            assertThat(run.passes()).contains("2 passed");
        }
    }

    private long signIns(String... settings) throws IOException {
        String[] all = Stream.concat(Stream.of("-Dgreenroom.base-url=" + SERVER.url()), Stream.of(settings))
                .toArray(String[]::new);
        try (Fork run = Fork.start(folder, RaceTestCase.class, all)) {
            return run.passes().lines().filter("signing in customer"::equals).count();
        }
    }

    @ParameterizedTest
    @CsvSource({"max-age=1h, 1", "once-per=run, 1", "once-per=worker, 2", "max-age=0s, 4"})
    void racingWorkersSignInAsOftenAsTheSettingsSay(String setting, int expected) throws IOException {
        assertThat(signIns("-Dgreenroom.workers=2", "-Dgreenroom.sign-in." + setting))
                .isEqualTo(expected);
    }

    @Test
    void stateOnDiskIsPrivateAndApartForEachEnvironment() throws IOException {
        Files.createSymbolicLink(
                folder.resolve("driver"),
                Files.createDirectories(Directories.home().resolve("driver")));
        String kept = "-Dgreenroom.sign-in.once-per=machine";
        String home = "-Dgreenroom.home=" + folder;

        assertThat(List.of(
                        signIns(kept, home), signIns(kept, home), signIns(kept, home, "-Dspring.profiles.active=ci")))
                .containsExactly(1L, 0L, 1L);

        Path states = folder.resolve("sign-in/ci");
        assertThat(states.resolve(".gitignore")).hasContent("*");
        try (Stream<Path> files = Files.list(states)) {
            Path state = files.filter(file -> file.toString().endsWith(".json"))
                    .findFirst()
                    .orElseThrow();
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(state)))
                    .isEqualTo("rw-------");
        }
    }
}
