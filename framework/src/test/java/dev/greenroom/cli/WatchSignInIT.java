package dev.greenroom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.support.LoopbackServer;
import dev.greenroom.support.LoopbackServer.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which runs of watch mode sign in again, against a site that outlives them. */
class WatchSignInIT {

    private static final String TEST = "src/test/java/AccountTest.java";
    private static final String LOGIN = "src/test/java/Login.java";

    private final Set<String> sessions = ConcurrentHashMap.newKeySet();

    @TempDir
    Path project;

    private Reply answer(LoopbackServer.Request request) {
        if (request.target().startsWith("/login")) {
            String cookie = "session=" + UUID.randomUUID();
            sessions.add(cookie);
            return new Reply(
                    302,
                    "",
                    "Set-Cookie",
                    cookie + "; Path=/",
                    "Location",
                    request.target().substring("/login".length()));
        }
        return request.target().equals("/account")
                        && !sessions.contains(String.valueOf(request.headers().getFirst("Cookie")))
                ? new Reply(302, "", "Location", "/welcome")
                : new Reply(200, "Hello", "Content-Type", "text/html");
    }

    private void writeTheProject() throws IOException {
        Files.createDirectories(project.resolve("src/test/java"));
        Files.writeString(project.resolve("pom.xml"), "<!-- a project may have both kinds of build -->");
        Files.writeString(project.resolve(LOGIN), """
                class Login implements dev.greenroom.auth.SignIn {
                    @org.springframework.beans.factory.annotation.Autowired
                    dev.greenroom.cleanup.Cleanup cleanup;

                    public void signIn(String role, com.microsoft.playwright.Page page) {
                        System.out.println("Signing in");
                        page.navigate("/login/account");
                    }
                }""");
        Files.writeString(project.resolve(TEST), """
                @dev.greenroom.GreenroomTest
                @dev.greenroom.auth.SignedInAs("customer")
                @org.springframework.context.annotation.Import(Login.class)
                class AccountTest {
                    static String account() {
                        return "/account";
                    }

                    @org.junit.jupiter.api.Test
                    void opens(com.microsoft.playwright.Page page) {
                        page.navigate(account());
                        System.out.println("Edit 1 is at " + page.url());
                    }
                }""");
    }

    @Test
    void aSessionLastsUntilItsCodeItsAccountOrItsSiteMayHaveChanged() throws IOException {
        writeTheProject();
        try (LoopbackServer site = new LoopbackServer().answer(this::answer);
                Watching watch = Watching.withoutThePlugin(project, "-Dgreenroom.base-url=" + site.url())) {
            String first = watch.nextRun();
            signsIn(first);
            assertThat(first).contains("/build/greenroom/report/index.html");
            keeps(watch.edit(TEST, "Edit 1", "Edit 2"));
            keeps(watch.type("r"));

            sessions.clear();
            signsIn(watch.type("r"));

            signsIn(watch.edit(LOGIN, "\"/login/account\"", "\"/login\" + AccountTest.account()"));
            keeps(watch.type("r"));
            signsIn(watch.edit(TEST, "Edit 2", "Edit 3"));

            // A page that anybody can open proves nothing, and then only the bean's own check does.
            signsIn(watch.edit(LOGIN, "AccountTest.account()", "\"/welcome\""));
            signsIn(watch.type("r"));
            signsIn(watch.edit(LOGIN, "public void", """
                    public boolean isValid(String role, com.microsoft.playwright.BrowserContext context) {
                        return context.request().get("/account").url().endsWith("/account");
                    }

                    public void"""));
            keeps(watch.type("r"));

            signsIn(watch.edit(LOGIN, "System.out", "cleanup.defer(\"the account\", () -> {}); System.out"));
            signsIn(watch.type("r"));
        }
    }

    private static void signsIn(String run) {
        assertThat(run).contains("Signing in", "1 passed, 0 failed").containsPattern("is at \\S+/account");
    }

    private static void keeps(String run) {
        assertThat(run)
                .doesNotContain("Signing in")
                .contains("1 passed, 0 failed")
                .containsPattern("is at \\S+/account");
    }
}
