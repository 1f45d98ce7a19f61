package dev.greenroom.browser.internal.launch;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.support.Cases;
import dev.greenroom.support.Fork;
import dev.greenroom.support.LoopbackServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.test.context.TestPropertySource;

@DisabledOnOs(OS.WINDOWS)
class BrowserDiscoveryTest {

    @TempDir
    Path folder;

    @Test
    void prefersTheHeadlessShellUnlessAWindowIsWanted() throws IOException {
        for (String name : List.of("chromium", "chromium-headless-shell")) {
            Files.createFile(folder.resolve(name)).toFile().setExecutable(true);
        }
        Map<String, String> environment = Map.of("PATH", folder.toString());

        assertThat(SystemBrowsers.find(Engine.CHROMIUM, true, environment))
                .contains(folder.resolve("chromium-headless-shell"));
        assertThat(SystemBrowsers.find(Engine.CHROMIUM, false, environment)).contains(folder.resolve("chromium"));
    }

    @Test
    @EnabledOnOs(OS.LINUX) // a Mac may have a browser in /Applications
    void readsTheVariablesOfWindows() throws IOException {
        Path onPath = Files.createDirectory(folder.resolve("my tools")).resolve("firefox.exe");
        Path ofOneUser = Files.createDirectories(folder.resolve("Google/Chrome/Application"))
                .resolve("chrome.exe");
        for (Path program : List.of(onPath, ofOneUser)) {
            Files.createFile(program).toFile().setExecutable(true);
        }
        Map<String, String> environment =
                Map.of("Path", "\"" + onPath.getParent() + "\"", "LOCALAPPDATA", folder.toString());

        assertThat(SystemBrowsers.find(Engine.FIREFOX, true, environment)).contains(onPath);
        assertThat(SystemBrowsers.find(Engine.CHROMIUM, true, environment)).contains(ofOneUser);
    }

    @GreenroomTest
    static class OpensAPageTestCase {
        @Test
        void opens(Page page) {
            assertThat(page.url()).isEqualTo("about:blank");
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX) // elsewhere a browser may be installed outside the PATH
    void downloadsOnlyWhatIsNeededAndElseGivesTheCommand() throws IOException {
        try (LoopbackServer mirror = new LoopbackServer();
                Fork run = Fork.start(
                        folder,
                        OpensAPageTestCase.class,
                        "PATH=" + folder,
                        "PLAYWRIGHT_BROWSERS_PATH=" + folder,
                        "PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD=",
                        "PLAYWRIGHT_DOWNLOAD_HOST=" + mirror.url(),
                        "NO_PROXY=127.0.0.1",
                        "no_proxy=127.0.0.1")) {
            assertThat(run.fails())
                    .contains(
                            "Cannot find or download the browser chromium",
                            "-Dexec.args=\"install --only-shell chromium --with-deps\"");
            assertThat(mirror.log()).isNotEmpty().allMatch(request -> request.contains("headless-shell"));
        }
    }

    @TestPropertySource(properties = "greenroom.browser.executable=/no/such/chrome")
    static class WrongExecutableTestCase extends OpensAPageTestCase {}

    @Test
    void aConfiguredBrowserIsNeverReplacedByAnother() {
        assertThat(Cases.run(WrongExecutableTestCase.class).failure("opens")).hasRootCauseMessage("""
                greenroom.browser.executable is not an executable file
                  Value:  /no/such/chrome
                  Action: set it to the full path of a browser, or remove the setting and let Greenroom find one""");
    }

    @GreenroomTest
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class CrashTestCase {
        @Test
        void aKillsItsBrowser(Browser browser) {
            JsonObject processes = browser.newBrowserCDPSession().send("SystemInfo.getProcessInfo");
            ProcessHandle process = ProcessHandle.of(processes
                            .getAsJsonArray("processInfo")
                            .get(0)
                            .getAsJsonObject()
                            .get("id")
                            .getAsLong())
                    .orElseThrow();
            assertThat(process.info().commandLine().orElseThrow()).contains("--disable-background-networking");
            process.destroyForcibly();
            process.onExit().join();
        }

        @Test
        void bGetsANewOne(Page page) {
            assertThat(page.evaluate("1")).isEqualTo(1);
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aDeadBrowserIsReplaced() {
        Cases.run(CrashTestCase.class).assertPassed(2);
    }
}
