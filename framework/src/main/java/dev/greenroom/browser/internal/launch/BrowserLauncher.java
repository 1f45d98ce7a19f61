package dev.greenroom.browser.internal.launch;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.PlaywrightException;
import dev.greenroom.support.internal.LabelledMessage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.json.JsonMapper;

/** Launches the first available of: the configured browser, Playwright's build, a system browser, a download. */
public final class BrowserLauncher {

    private final BrowserType type;
    private final BrowserProperties launch;
    private final boolean headless;
    private final BrowserDownload download;
    private final boolean outlivesCtrlC;

    /** A terminal sends Ctrl-C to the driver too. Watch mode cleans up after it, which may need the browser. */
    public BrowserLauncher(
            Playwright playwright,
            BrowserProperties launch,
            boolean headless,
            BrowserDownload download,
            boolean outlivesCtrlC) {
        this.type = launch.engine().of(playwright);
        this.launch = launch;
        this.headless = headless;
        this.download = download;
        this.outlivesCtrlC = outlivesCtrlC;
    }

    public Browser launch() {
        if (launch.isRemote()) {
            return remote();
        }
        if (!launch.executable().isEmpty() || !launch.channel().isEmpty()) {
            return type.launch(configured());
        }
        try {
            if (mayBeInstalled()) {
                return type.launch(options());
            }
        } catch (PlaywrightException e) {
            if (!String.valueOf(e.getMessage()).contains("Executable doesn't exist")) {
                throw e;
            }
        }
        Optional<Path> installed = SystemBrowsers.find(launch.engine(), headless, System.getenv());
        if (installed.isEmpty()) {
            download.ensure(launch.engine(), headless);
        }
        return type.launch(installed.map(this::stock).orElseGet(this::options));
    }

    /** Checked first, because a launch that finds no browser leaves two temporary folders behind. */
    private boolean mayBeInstalled() {
        Matcher build = Pattern.compile("(.*[/\\\\])(" + launch.engine().id() + "[\\w.]*)(-\\d+)[/\\\\].*")
                .matcher(type.executablePath());
        boolean shell = launch.engine() == Engine.CHROMIUM && headless;
        return !build.matches()
                || Files.exists(Path.of(
                        build.group(1) + (shell ? "chromium_headless_shell" : build.group(2)) + build.group(3)));
    }

    private Browser remote() {
        try {
            if (!launch.cdp().isEmpty()) {
                return type.connectOverCDP(launch.cdp(), new BrowserType.ConnectOverCDPOptions().setSlowMo(slowMo()));
            }
            if (!launch.grid().isEmpty()) {
                return type.launch(
                        launch.channel().isEmpty() ? options() : options().setChannel(launch.channel()));
            }
            Map<String, Object> wanted = new HashMap<>(Map.of(
                    "headless",
                    headless,
                    "args",
                    launch.args(),
                    "channel",
                    launch.channel(),
                    "executablePath",
                    launch.executable()));
            wanted.values().removeIf(""::equals);
            // The remote browser's "localhost" must be this machine, where the application runs.
            return type.connect(
                    launch.server(),
                    new BrowserType.ConnectOptions()
                            .setExposeNetwork("<loopback>")
                            .setSlowMo(slowMo())
                            .setTimeout(60_000)
                            .setHeaders(Map.of(
                                    "x-playwright-launch-options",
                                    JsonMapper.shared().writeValueAsString(wanted))));
        } catch (PlaywrightException quotesTheAddress) {
            throw LabelledMessage.of(
                            "Cannot connect to the remote browser at " + launch.server() + launch.cdp() + launch.grid())
                    .line(
                            "Cause",
                            String.valueOf(quotesTheAddress.getMessage())
                                    .replaceFirst("(?s).*?message='(.*?)\\s+name='.*", "$1"))
                    .action(
                            "check that it is running; a Playwright server must have the same Playwright version as the tests")
                    .asIllegalState();
        }
    }

    private BrowserType.LaunchOptions configured() {
        BrowserType.LaunchOptions options = options();
        if (!launch.executable().isEmpty()) {
            Path executable = Path.of(launch.executable());
            if (!Files.isRegularFile(executable) || !Files.isExecutable(executable)) {
                throw LabelledMessage.of("greenroom.browser.executable is not an executable file")
                        .line("Value", executable.toAbsolutePath())
                        .action(
                                "set it to the full path of a browser, or remove the setting and let Greenroom find one")
                        .asIllegalState();
            }
            options = stock(executable);
        }
        return launch.channel().isEmpty() ? options : options.setChannel(launch.channel());
    }

    private BrowserType.LaunchOptions stock(Path executable) {
        BrowserType.LaunchOptions options = options().setExecutablePath(executable);
        // A stock Firefox lacks Playwright's patches, and is driven through WebDriver BiDi instead.
        return launch.engine() == Engine.FIREFOX ? options.setChannel("moz-firefox") : options;
    }

    /** Keeps Playwright's default arguments, which include {@code --disable-background-networking}. */
    private BrowserType.LaunchOptions options() {
        return new BrowserType.LaunchOptions()
                .setHeadless(headless)
                .setHandleSIGINT(!outlivesCtrlC)
                .setArgs(launch.args())
                .setSlowMo(slowMo());
    }

    private double slowMo() {
        return (double) launch.slowMo().toMillis();
    }
}
