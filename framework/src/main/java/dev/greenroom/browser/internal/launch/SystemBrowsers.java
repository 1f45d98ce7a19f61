package dev.greenroom.browser.internal.launch;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Finds a browser that the operating system's packages or the user installed. */
final class SystemBrowsers {

    private SystemBrowsers() {}

    static Optional<Path> find(Engine engine, boolean headless, Map<String, String> environment) {
        Stream<File> onPath = onPath(commands(engine, headless), environment);
        return Stream.concat(onPath, applications(engine, environment).map(File::new))
                .filter(file -> file.isFile() && file.canExecute())
                .map(File::toPath)
                .findFirst();
    }

    /** Returns the candidate path of each command in each folder on the PATH. */
    static Stream<File> onPath(Stream<String> commands, Map<String, String> environment) {
        List<String> folders = List.of(StringUtils.tokenizeToStringArray(environment.get("PATH"), File.pathSeparator));
        return commands.flatMap(name -> folders.stream().map(folder -> new File(folder, name)));
    }

    private static Stream<String> commands(Engine engine, boolean headless) {
        return switch (engine) {
            // The headless shell opens a context in less than half the time, but cannot show a window.
            case CHROMIUM ->
                Stream.concat(
                        headless ? Stream.of("chromium-headless-shell", "chrome-headless-shell") : Stream.empty(),
                        Stream.of("chromium", "google-chrome", "google-chrome-stable", "chromium-browser"));
            case FIREFOX -> Stream.of("firefox-esr", "firefox");
            case WEBKIT -> Stream.empty();
        };
    }

    private static Stream<String> applications(Engine engine, Map<String, String> environment) {
        String programs = environment.getOrDefault("ProgramFiles", "C:\\Program Files");
        return switch (engine) {
            case CHROMIUM ->
                Stream.of(
                        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
                        "/Applications/Chromium.app/Contents/MacOS/Chromium",
                        programs + "\\Google\\Chrome\\Application\\chrome.exe",
                        programs + " (x86)\\Microsoft\\Edge\\Application\\msedge.exe");
            case FIREFOX ->
                Stream.of(
                        "/Applications/Firefox.app/Contents/MacOS/firefox",
                        programs + "\\Mozilla Firefox\\firefox.exe");
            case WEBKIT -> Stream.empty();
        };
    }
}
