package dev.greenroom.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;

/** The time from saving a file of the shop to one test's result. {@code -Dreruns} is how often watch mode is given an edit. */
@ExtendWith(Targets.Resolver.class)
class WatchBenchmark {

    private static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();
    private static final int ROUNDS = Integer.getInteger("rounds", 3);
    private static final int RERUNS = Integer.getInteger("reruns", 50);
    private static final String CHOSEN = "CartIT#addingTwiceRaisesTheQuantity";
    private static final String TEST = "src/test/java/dev/greenroom/shop/CartIT.java";
    private static final String CONTROLLER = "src/main/java/dev/greenroom/shop/CartController.java";
    private static final String COLD = "Cold mvn verify";

    private final Samples ofTest = new Samples("Watch: after saving a test, s");
    private final Samples ofController = new Samples("Watch: after saving a controller, s");
    private int edits;

    @TempDir
    Path folder;

    @Test
    void fromSaveToResult(Targets targets) throws Exception {
        copyTheShop();
        runToEnd(maven("test-compile")); // a user has built before
        for (int round = 0; round < ROUNDS; round++) {
            ofTest.add(COLD, coldAfterEditing(TEST));
            ofController.add(COLD, coldAfterEditing(CONTROLLER));
        }
        watch();
        rerunPlaywrightTest();
        ofTest.print(COLD);
        ofController.print(COLD);
        targets.add("Watch mode: after saving a test", ofTest.ratio("Watch mode", COLD), 1.0 / 5);
        targets.add("Watch mode: after saving a controller", ofController.ratio("Watch mode", COLD), 1.0 / 3);
    }

    /** Without this repository's static analysis and its other tests, which would flatter watch mode. */
    private void copyTheShop() throws IOException {
        for (String part : List.of("config", "sample-tests/src")) {
            FileSystemUtils.copyRecursively(ROOT.resolve(part), folder.resolve(part));
        }
        FileSystemUtils.deleteRecursively(shop().resolve("src/test/java/dev/greenroom/docs"));
        Files.copy(ROOT.resolve("sample-tests/pom.xml"), shop().resolve("pom.xml"));
        Files.writeString(
                folder.resolve("pom.xml"),
                Files.readString(ROOT.resolve("pom.xml")).replaceFirst("(?s)<build>.*</profiles>", ""));
    }

    private Path shop() {
        return folder.resolve("sample-tests");
    }

    /** Adds a method, so that the class file changes too. */
    private void edit(String name) throws IOException {
        Path file = shop().resolve(name);
        Files.writeString(file, Files.readString(file).replaceFirst("}\\s*$", "void edit" + ++edits + "() {}\n}\n"));
    }

    private double coldAfterEditing(String name) throws Exception {
        edit(name);
        long start = System.nanoTime();
        assertThat(runToEnd(maven("verify", "-Dit.test=" + CHOSEN))).contains("Greenroom: 1 passed");
        return secondsSince(start);
    }

    private void watch() throws Exception {
        Process maven = maven("greenroom:watch", "-Dtest=" + CHOSEN).start();
        try (BufferedReader output = maven.inputReader()) {
            awaitPass(output);
            ProcessHandle watcher = maven.descendants()
                    .filter(process -> process.info().commandLine().orElse("").endsWith("options"))
                    .findFirst()
                    .orElseThrow();
            for (int rerun = 1; rerun <= RERUNS; rerun++) {
                awaitIdle(watcher);
                boolean test = rerun <= RERUNS / 2; // a person saves one file again and again
                long start = System.nanoTime();
                edit(test ? TEST : CONTROLLER);
                awaitPass(output);
                (test ? ofTest : ofController).add("Watch mode", secondsSince(start));
                if (rerun % 10 == 0) {
                    awaitIdle(watcher);
                    printFootprint(rerun, watcher);
                }
            }
        } finally {
            maven.destroy();
            maven.waitFor();
        }
    }

    private static void awaitPass(BufferedReader output) throws IOException {
        StringBuilder text = new StringBuilder();
        for (String line = output.readLine();
                line != null && !line.startsWith("Waiting for changes");
                line = output.readLine()) {
            text.append(line).append('\n');
        }
        assertThat(text).contains("Finished: 1 passed, 0 failed");
    }

    /** A person takes longer over an edit than watch mode takes to prepare the next run. */
    private static void awaitIdle(ProcessHandle watcher) {
        Path threads = Path.of("/proc/" + watcher.pid() + "/task");
        await().atMost(Duration.ofMinutes(1)).ignoreExceptions().until(() -> {
            for (String thread : threads.toFile().list()) {
                if (Files.readString(threads.resolve(thread).resolve("comm")).startsWith("greenroom-prep")) {
                    return false;
                }
            }
            return true;
        });
    }

    private static void printFootprint(int rerun, ProcessHandle watcher) throws Exception {
        String jcmd = Path.of(Command.JAVA).resolveSibling("jcmd").toString();
        AtomicLong megabytes = new AtomicLong(Long.MAX_VALUE);
        // An unused HttpClient's thread holds its run's classes for up to 3 seconds after a collection.
        await().atMost(Duration.ofMinutes(1))
                .pollInterval(Duration.ofSeconds(4))
                .until(() -> {
                    String histogram = runToEnd(new ProcessBuilder(jcmd, "" + watcher.pid(), "GC.class_histogram"));
                    long now = Long.parseLong(histogram.strip().replaceFirst("(?s).*\\s", "")) >> 20;
                    return now >= megabytes.getAndSet(now);
                });
        String threads = runToEnd(new ProcessBuilder(jcmd, "" + watcher.pid(), "Thread.print"));
        System.out.printf(
                "After %d reruns: %d MB of live heap, %d threads%n",
                rerun,
                megabytes.get(),
                Pattern.compile("(?m)^\"").matcher(threads).results().count());
    }

    /** A test that likewise signs in, seeds a product and changes the cart twice, on a shop that is already up and warm. */
    private void rerunPlaywrightTest() throws Exception {
        try (ShopSite shop = new ShopSite()) {
            ProcessBuilder command = new ProcessBuilder(
                            "node",
                            "node_modules/@playwright/test/cli.js",
                            "test",
                            "Journeys",
                            "--grep=part 1, round 0 removes",
                            "--config=benchmarks/playwright-test")
                    .directory(ROOT.toFile());
            String browser = System.getProperty("browser", "/usr/lib/chromium/chromium-headless-shell");
            command.environment().putAll(Map.of("SITE", shop.url(), "BROWSER", browser, "REPEAT", "1"));
            runToEnd(command);
            for (int round = 0; round < ROUNDS; round++) {
                long start = System.nanoTime();
                assertThat(runToEnd(command)).contains("1 passed");
                ofTest.add("Playwright Test, server already up", secondsSince(start));
            }
        }
    }

    private ProcessBuilder maven(String... arguments) {
        ProcessBuilder command = new ProcessBuilder("mvn", "--batch-mode", "--no-transfer-progress");
        command.command().addAll(List.of(arguments));
        command.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1");
        return command.directory(shop().toFile()).redirectErrorStream(true);
    }

    private static String runToEnd(ProcessBuilder command) throws Exception {
        Process process = command.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes());
        assertThat(process.waitFor()).as("%s", output).isZero();
        return output;
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
