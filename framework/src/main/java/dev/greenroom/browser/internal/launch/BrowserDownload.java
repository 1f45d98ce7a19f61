package dev.greenroom.browser.internal.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.greenroom.runtime.internal.Run;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.tool.BuildTool;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Downloads only the browser that is needed, through Playwright. It is tried once per run. */
public final class BrowserDownload {

    private static final Logger log = LoggerFactory.getLogger(BrowserDownload.class);
    private static final Duration LIMIT = Duration.ofMinutes(10);

    private final Map<List<String>, Optional<String>> failures = new ConcurrentHashMap<>();

    private BrowserDownload() {}

    public static BrowserDownload of(Run run) {
        return run.state().shared(BrowserDownload.class, BrowserDownload::new);
    }

    void ensure(Engine engine, boolean headless) {
        List<String> arguments = engine == Engine.CHROMIUM
                ? List.of("install", headless ? "--only-shell" : "--no-shell", engine.id())
                : List.of("install", engine.id());
        tryOnce(arguments).ifPresent(failure -> {
            throw LabelledMessage.of("Cannot find or download the browser " + engine.id())
                    .line("Looked for", "Playwright's own build, then a browser on the PATH")
                    .line("Download", failure)
                    .action("set greenroom.browser.executable, or install one with\n"
                            + BuildTool.current().toolCommand(String.join(" ", arguments) + " --with-deps"))
                    .asIllegalState();
        });
    }

    /** Returns the reason if the download failed. */
    Optional<String> tryOnce(List<String> arguments) {
        return failures.computeIfAbsent(arguments, BrowserDownload::run);
    }

    private static Optional<String> run(List<String> arguments) {
        if (!Set.of("", "0", "false").contains(System.getenv().getOrDefault("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", ""))) {
            return Optional.of("turned off by PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD");
        }
        log.info("Not found on this machine, so downloading it with: playwright {}", String.join(" ", arguments));
        try {
            Process process = PlaywrightDriver.command(arguments)
                    .redirectErrorStream(true)
                    .start();
            CompletableFuture.delayedExecutor(LIMIT.toSeconds(), TimeUnit.SECONDS)
                    .execute(process::destroy);
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.waitFor() == 0) {
                return Optional.empty();
            }
            return output.lines()
                    .filter(line -> line.contains("Error"))
                    .findFirst()
                    .or(() -> Optional.of("failed: " + output));
        } catch (IOException e) {
            return Optional.of(e.toString());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while downloading a browser", e);
        }
    }
}
