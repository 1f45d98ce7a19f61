package dev.greenroom.browser.internal.launch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.greenroom.runtime.internal.Run;
import dev.greenroom.support.internal.Directories;
import dev.greenroom.support.internal.LabelledMessage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Playwright records video only with an ffmpeg in its own folder. If it has none, the system's is linked there, or else one is downloaded. */
public final class Ffmpeg {

    private static final Pattern LOCATION = Pattern.compile("Install location:\\s*(.*ffmpeg[^\\r\\n]*)");

    private final BrowserDownload download;
    private boolean ready;

    private Ffmpeg(BrowserDownload download) {
        this.download = download;
    }

    public static Ffmpeg of(Run run) {
        return run.state().shared(Ffmpeg.class, () -> new Ffmpeg(BrowserDownload.of(run)));
    }

    public synchronized void ensure() {
        if (ready) {
            return;
        }
        try {
            Process query = PlaywrightDriver.command(List.of("install", "--dry-run", "ffmpeg"))
                    .redirectErrorStream(true)
                    .start();
            Matcher location =
                    LOCATION.matcher(new String(query.getInputStream().readAllBytes(), UTF_8));
            if (location.find()) {
                provide(Path.of(location.group(1).strip(), executableName()));
            }
            ready = true;
        } catch (IOException e) {
            throw missing(e.toString());
        }
    }

    private void provide(Path own) throws IOException {
        if (Files.exists(own)) {
            return;
        }
        Optional<Path> system = SystemBrowsers.onPath(Stream.of("ffmpeg"), System.getenv())
                .filter(file -> file.isFile() && file.canExecute())
                .map(File::toPath)
                .findFirst();
        if (system.isEmpty() || !link(own, system.get())) {
            download.tryOnce(List.of("install", "ffmpeg")).ifPresent(failure -> {
                throw missing(failure);
            });
        }
    }

    /** Returns false if no link can be made, as on Windows for a user without that privilege. */
    private static boolean link(Path own, Path system) throws IOException {
        Path link = Files.createDirectories(requireNonNull(own.getParent()))
                .resolve(UUID.randomUUID().toString());
        try {
            Files.createSymbolicLink(link, system.toAbsolutePath());
        } catch (IOException | UnsupportedOperationException refused) {
            return false;
        }
        // The move replaces a dead link, and lets two JVMs do this at once.
        Directories.rename(link, own);
        return true;
    }

    private static String executableName() {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        return system.startsWith("windows")
                ? "ffmpeg-win64.exe"
                : system.startsWith("mac") ? "ffmpeg-mac" : "ffmpeg-linux";
    }

    private static IllegalStateException missing(String cause) {
        return LabelledMessage.of("Cannot record video, because ffmpeg is not available")
                .line("Cause", cause)
                .action(
                        "put ffmpeg on the PATH (on Windows, also turn on Developer Mode), or set greenroom.evidence.video=off")
                .asIllegalState();
    }
}
