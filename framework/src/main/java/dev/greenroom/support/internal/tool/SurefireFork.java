package dev.greenroom.support.internal.tool;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What Surefire or Failsafe has told one of its forks.
 *
 * @param folder its temporary folder, which it deletes after each execution
 * @param reports the name of its folder for reports, or an empty string
 */
record SurefireFork(Path folder, String reports) {

    private static final Pattern COMMAND =
            Pattern.compile("(?:.*?surefirebooter[^/\\\\]*\\.jar|.*?ForkedBooter) (.+) \\S+-jvmRun\\d+ (\\S+).*");

    static Optional<SurefireFork> of(Jvm jvm) {
        Matcher command = COMMAND.matcher(jvm.property("sun.java.command"));
        if (!command.matches()) {
            return Optional.empty();
        }
        Path folder = Path.of(command.group(1));
        Properties settings = new Properties();
        try (InputStream file = Files.newInputStream(folder.resolve(command.group(2)))) {
            settings.load(file);
        } catch (IOException unreadable) {
            return Optional.empty();
        }
        return Optional.of(new SurefireFork(
                folder, settings.getProperty("reportsDirectory", "").replaceFirst(".*[/\\\\]", "")));
    }

    boolean isFailsafe() {
        return reports.startsWith("failsafe");
    }

    boolean isSurefire() {
        return reports.startsWith("surefire");
    }
}
