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
        return Stream.concat(onPath, applications(engine, environment))
                .filter(file -> file.isFile() && file.canExecute())
                .map(File::toPath)
                .findFirst();
    }

    /** Returns the candidate path of each command in each folder on the PATH. */
    static Stream<File> onPath(Stream<String> commands, Map<String, String> environment) {
        // Windows allows quotes around an entry.
        String path = variable("PATH", environment).orElse("").replace("\"", "");
        List<String> folders = List.of(StringUtils.tokenizeToStringArray(path, File.pathSeparator));
        return commands.flatMap(name -> Stream.of(name, name + ".exe"))
                .flatMap(name -> folders.stream().map(folder -> new File(folder, name)));
    }

    /** Windows ignores the case of a variable's name, and calls one {@code Path}, but Java's map does not. */
    private static Optional<String> variable(String name, Map<String, String> environment) {
        return Optional.ofNullable(environment.get(name))
                .or(() -> environment.entrySet().stream()
                        .filter(variable -> variable.getKey().equalsIgnoreCase(name))
                        .map(Map.Entry::getValue)
                        .findFirst());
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

    /** Where macOS and Windows install a browser, for all users or for one. */
    private static Stream<File> applications(Engine engine, Map<String, String> environment) {
        List<String> folders = Stream.of(
                        Optional.of("/Applications"),
                        variable("HOME", environment).map(home -> home + "/Applications"),
                        variable("ProgramFiles", environment),
                        variable("ProgramFiles(x86)", environment),
                        variable("LocalAppData", environment))
                .flatMap(Optional::stream)
                .toList();
        Stream<String> programs = switch (engine) {
            case CHROMIUM ->
                Stream.of(
                        "Google Chrome.app/Contents/MacOS/Google Chrome",
                        "Chromium.app/Contents/MacOS/Chromium",
                        "Google/Chrome/Application/chrome.exe",
                        "Microsoft/Edge/Application/msedge.exe");
            case FIREFOX -> Stream.of("Firefox.app/Contents/MacOS/firefox", "Mozilla Firefox/firefox.exe");
            case WEBKIT -> Stream.empty();
        };
        return programs.flatMap(program -> folders.stream().map(folder -> new File(folder, program)));
    }
}
