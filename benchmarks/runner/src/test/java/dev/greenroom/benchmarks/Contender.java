package dev.greenroom.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** How each contender runs a suite: on the same browser, with two workers, and with no build tool around it. */
enum Contender {
    FRESH("Greenroom, fresh"),
    RECYCLE("Greenroom, recycle"),
    RECYCLE_CACHED("Greenroom, recycle-cached"),
    PLAYWRIGHT_TEST("Playwright Test"),
    PLAYWRIGHT_TEST_REUSE("Playwright Test, reuseContext"),
    PLAYWRIGHT_JAVA("Playwright for Java"),
    BARE_LOOP("A bare Playwright loop"),
    SELENIDE("Selenide");

    private static final Path MODULES = Path.of("..").toAbsolutePath().normalize();
    private static final String PACKAGE = Contender.class.getPackageName();
    /** What docs/performance.md advises, for every Java contender alike. */
    private static final String QUICK_JIT = "-XX:TieredStopAtLevel=" + Integer.getInteger("jit", 1);

    private static final String PARALLEL = "-Djunit.jupiter.execution.parallel.";

    /** As Playwright's guide to JUnit advises: classes side by side, and the methods of each in turn. */
    private static final List<String> TWO_THREADS = List.of(
            PARALLEL + "enabled=true",
            PARALLEL + "mode.default=same_thread",
            PARALLEL + "mode.classes.default=concurrent",
            PARALLEL + "config.strategy=fixed",
            PARALLEL + "config.fixed.parallelism=2",
            PARALLEL + "config.fixed.max-pool-size=2");

    private final String title;

    Contender(String title) {
        this.title = title;
    }

    /** Each method of the suite runs {@code repeat} times. */
    Command running(String suite, String site, int repeat) {
        // Not the script in /usr/bin: ChromeDriver would end that and not the browser, for which Selenium then waits 20
        // s.
        String browser = program("browser", "/usr/lib/chromium/chromium-headless-shell");
        List<String> words = switch (this) {
            case FRESH, RECYCLE, RECYCLE_CACHED ->
                junit(
                        classPath("greenroom"),
                        suite,
                        List.of(
                                "-Dgreenroom.workers=2",
                                "-Dgreenroom.base-url=" + site,
                                "-Dgreenroom.browser.executable=" + browser,
                                "-Dgreenroom.browser.isolation=" + name(),
                                "-Dgreenroom.sign-in.once-per=worker",
                                "-Dgreenroom.api.username=api",
                                "-Dgreenroom.api.password=password"));
            case PLAYWRIGHT_TEST, PLAYWRIGHT_TEST_REUSE ->
                List.of(
                        "node",
                        MODULES.resolveSibling("node_modules/@playwright/test/cli.js")
                                .toString(),
                        "test",
                        suite,
                        "--max-failures=1",
                        "--config",
                        MODULES.resolve("playwright-test").toString());
            case PLAYWRIGHT_JAVA -> junit(classPath("playwright-java"), suite, TWO_THREADS);
            case BARE_LOOP -> java(classPath("playwright-java"), List.of(), PACKAGE + ".BareLoop");
            case SELENIDE ->
                junit(
                        classPath("selenide"),
                        suite,
                        Stream.concat(
                                        TWO_THREADS.stream(),
                                        Stream.of(
                                                "-Dselenide.baseUrl=" + site,
                                                "-Dselenide.browserBinary=" + browser,
                                                "-Dselenide.headless=true",
                                                "-Dselenide.browserSize=1280x720",
                                                "-Dchromeoptions.args=--no-sandbox", // as Playwright starts it
                                                // Unless it is told the driver, Selenium Manager first tries to reach
                                                // the internet for one.
                                                "-Dwebdriver.chrome.driver="
                                                        + program("driver", "/usr/bin/chromedriver")))
                                .toList());
        };
        return new Command(
                words,
                Map.of(
                        "CONTENDER",
                        name(),
                        "SITE",
                        site,
                        "BROWSER",
                        browser,
                        "REPEAT",
                        String.valueOf(repeat),
                        "PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD",
                        "1"));
    }

    private static String program(String setting, String usual) {
        Path file = Path.of(System.getProperty(setting, usual));
        assertThat(file)
                .as("Install Debian's package, or give the path as -D" + setting)
                .isExecutable();
        return file.toString();
    }

    /** A module's classes and its dependencies. */
    static List<String> classPath(String module) {
        Path target = MODULES.resolve(module).resolve("target");
        try {
            return List.of((target.resolve("test-classes")
                            + File.pathSeparator
                            + Files.readString(target.resolve("classpath")))
                    .split(File.pathSeparator));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<String> junit(List<String> classPath, String suite, List<String> options) {
        return junit(classPath, PACKAGE, suite, options);
    }

    static List<String> junit(List<String> classPath, String inPackage, String suite, List<String> options) {
        return java(
                classPath,
                options,
                "org.junit.platform.console.ConsoleLauncher",
                "execute",
                "--fail-if-no-tests",
                "--fail-fast",
                "--details=summary",
                "--select-package=" + inPackage,
                "--include-classname=.*\\." + suite + ".*");
    }

    private static List<String> java(List<String> classPath, List<String> options, String... mainAndArguments) {
        return Stream.of(
                        List.of(
                                Command.JAVA,
                                "-Xmx512m",
                                QUICK_JIT,
                                "-Xlog:gc:file=gc.log",
                                "-cp",
                                String.join(File.pathSeparator, classPath)),
                        options,
                        List.of(mainAndArguments))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public String toString() {
        return title;
    }
}
