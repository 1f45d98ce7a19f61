package dev.greenroom.browser.internal.launch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;

/** Runs Playwright's command line with the driver that the tests use. */
public final class PlaywrightCommand {

    private PlaywrightCommand() {}

    public static void run(String command, List<String> arguments) {
        try {
            int exit = PlaywrightDriver.command(Stream.concat(Stream.of(command), arguments.stream())
                            .toList())
                    .inheritIO()
                    .start()
                    .waitFor();
            if (exit != 0) {
                throw new IllegalStateException(
                        "playwright " + command + " failed with exit code " + exit + "; see above");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted during playwright " + command, e);
        }
    }
}
