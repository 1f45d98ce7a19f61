package dev.greenroom.browser.internal.launch;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.impl.PlaywrightImpl;
import com.microsoft.playwright.impl.driver.Driver;
import com.microsoft.playwright.impl.driver.jar.DriverJar;
import dev.greenroom.browser.internal.widget.WidgetEngine;
import dev.greenroom.support.internal.Directories;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.LibraryVersions;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/**
 * Starts Playwright's Node.js driver from a copy that is unpacked once for each version. By default, Playwright
 * downloads all three browsers, and unpacks 130 MB for each JVM into a folder that a kill leaves behind.
 */
public final class PlaywrightDriver {

    private static final String SOURCES = "PLAYWRIGHT_JAVA_SRC";
    /** Where Node.js keeps the driver's compiled code. It checks each entry, and writes it by a rename. */
    private static final String COMPILED = "NODE_COMPILE_CACHE";

    private static final String DRIVER_FOLDER = "playwright.cli.dir";
    private static final Map<String, String> NO_DOWNLOADS = Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1");

    private PlaywrightDriver() {}

    public static Playwright start(Map<String, String> settings) {
        unpack();
        Map<String, String> environment = new HashMap<>(settings);
        environment.putAll(NO_DOWNLOADS);
        if (System.getenv(COMPILED) == null) {
            environment.put(
                    COMPILED,
                    Directories.home().resolve("driver").resolve("compiled").toString());
        }
        if (System.getenv(SOURCES) == null && !sources().isEmpty()) {
            environment.put(SOURCES, sources());
        }
        // Playwright.create would give every driver the environment of the JVM's first.
        return WidgetEngine.addTo(
                PlaywrightImpl.createImpl(new Playwright.CreateOptions().setEnv(environment), !settings.isEmpty()));
    }

    /** Whether a trace can include the tests' source code. */
    public static boolean findsSources() {
        return System.getenv(SOURCES) != null || !sources().isEmpty();
    }

    /** Playwright splits the list at every separator, and fails on a folder that it cannot find. */
    private static String sources() {
        return Directories.testSources().stream()
                .map(Path::toString)
                .filter(folder -> !folder.contains(File.pathSeparator))
                .collect(joining(File.pathSeparator));
    }

    /** Kills a driver's browsers. The driver notices, fails the calls that wait for them, and deletes their profiles. */
    public static void killBrowsers(Playwright playwright) {
        processOf(playwright).descendants().forEach(ProcessHandle::destroyForcibly);
    }

    public static boolean isRunning(Playwright playwright) {
        return processOf(playwright).isAlive();
    }

    private static Process processOf(Playwright playwright) {
        return (Process) PlaywrightReflection.get(playwright, "driverProcess");
    }

    /** Playwright's own command line. */
    static ProcessBuilder command(List<String> arguments) {
        unpack();
        ProcessBuilder command =
                Driver.ensureDriverInstalled(NO_DOWNLOADS, false).createProcessBuilder();
        command.command().addAll(arguments);
        return command;
    }

    private static synchronized void unpack() {
        LibraryVersions.checkPlaywright();
        String version = Driver.class.getPackage().getImplementationVersion();
        boolean usersOwn =
                Stream.of(DRIVER_FOLDER, "playwright.nodejs.path").anyMatch(System.getProperties()::containsKey)
                        || Stream.of(Driver.PLAYWRIGHT_DRIVER_DIR, Driver.PLAYWRIGHT_NODEJS_PATH)
                                .anyMatch(System.getenv()::containsKey);
        if (usersOwn || version == null) {
            return;
        }
        String platform = (System.getProperty("os.name") + "-" + System.getProperty("os.arch")).replace(' ', '-');
        Path folder = Directories.home().resolve("driver").resolve(version + "-" + platform);
        try {
            if (!Files.isDirectory(folder)) {
                unpackTo(folder);
            }
        } catch (IOException | URISyntaxException e) {
            throw LabelledMessage.of("Cannot unpack Playwright's driver into " + folder)
                    .line("Cause", e)
                    .action("set GREENROOM_HOME to a folder that you can write to")
                    .asIllegalState(e);
        }
        System.setProperty(DRIVER_FOLDER, folder.toString());
    }

    /** The lock keeps other JVMs out, and the rename means that a folder that exists is complete. */
    private static void unpackTo(Path folder) throws IOException, URISyntaxException {
        Path parent = Directories.createPrivate(requireNonNull(folder.getParent()));
        try (FileChannel lock =
                        FileChannel.open(parent.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                FileLock ignored = lock.lock()) {
            if (!Files.isDirectory(folder)) {
                Path partial = parent.resolve("partial");
                FileSystemUtils.deleteRecursively(partial);
                DriverJar.installDriverTo(partial);
                Directories.rename(partial, folder);
            }
        }
    }
}
