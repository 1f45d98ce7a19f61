package dev.greenroom.runtime.internal.failure;

import dev.greenroom.runtime.internal.attempt.TestIdentity;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/** The command that runs one test again, on the same data. */
public final class ReplayCommand {

    /** The options of Maven's own command line that choose what is built. Others may hold secrets. */
    private static final Pattern BUILD_OPTION =
            Pattern.compile("(?<!\\S)(-P ?[\\w,.!-]+|(-pl|--projects) [\\w,.:/-]+|-am|--also-make)(?!\\S)");

    private ReplayCommand() {}

    public static String of(TestIdentity test, Environment environment, Collection<String> options) {
        List<String> words = new ArrayList<>(List.of("mvn verify", selector(test)));
        String profiles = environment.getProperty("spring.profiles.active", "");
        if (!profiles.isBlank()) {
            words.add("-Dspring.profiles.active=" + StringUtils.trimAllWhitespace(profiles));
        }
        if (!test.project().isEmpty()) {
            words.add("-Dgreenroom.project=" + test.project());
        }
        words.addAll(options);
        BUILD_OPTION
                .matcher(System.getenv().getOrDefault("MAVEN_CMD_LINE_ARGS", ""))
                .results()
                .forEach(option -> words.add(option.group()));
        return String.join(" ", words);
    }

    /** By Failsafe's and Surefire's naming conventions, unless the class was asked for by name. */
    private static String selector(TestIdentity test) {
        String className =
                test.testClass().getName().substring(test.testClass().getName().lastIndexOf('.') + 1);
        String outermost = className.split("\\$", -1)[0];
        boolean failsafe = outermost.matches("IT[A-Z].*|.*IT|.*ITCase")
                || System.getProperty("it.test", "").contains(outermost);
        String name = className + "#" + test.method().getName();
        return (failsafe ? "-Dit.test=" : "-Dtest=")
                + (name.matches("[\\w#]+") ? name : "'" + name.replace("'", "'\\''") + "'");
    }
}
