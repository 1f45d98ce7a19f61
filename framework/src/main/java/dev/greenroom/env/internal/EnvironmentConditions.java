package dev.greenroom.env.internal;

import dev.greenroom.support.internal.LabelledMessage;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/** Matches the browsers, projects and environments that an annotation names. */
public final class EnvironmentConditions {

    private static final List<String> BROWSERS = List.of("chromium", "firefox", "webkit");

    private EnvironmentConditions() {}

    public static boolean hold(
            String[] browsers, String[] projects, String[] environments, Environment environment, String project) {
        checkKnown(browsers, "a browser", BROWSERS);
        checkKnown(projects, "a project", BrowserProjects.defined(environment));
        return admits(browsers, BrowserProjects.engineOf(environment, project))
                && admits(projects, project)
                && admits(environments, environmentName(environment).split(",", -1));
    }

    private static boolean admits(String[] named, String... actual) {
        return named.length == 0 || !Collections.disjoint(List.of(named), List.of(actual));
    }

    private static void checkKnown(String[] names, String kind, Collection<String> known) {
        for (String name : names) {
            if (!known.contains(name)) {
                throw LabelledMessage.of("\"" + name + "\" is not " + kind)
                        .action(known.isEmpty() ? "define it under greenroom.projects" : "use one of " + known)
                        .asIllegalArgument();
            }
        }
    }

    /** Such as "chromium in staging". */
    public static String describe(Environment environment, String project) {
        return (project.isEmpty() ? BrowserProjects.engineOf(environment, project) : project) + " in "
                + environmentName(environment);
    }

    public static String environmentName(Environment environment) {
        // Until Boot has loaded its files, only the property knows.
        String[] active = environment.getActiveProfiles().length > 0
                ? environment.getActiveProfiles()
                : StringUtils.tokenizeToStringArray(environment.getProperty("spring.profiles.active"), ",");
        return active.length == 0 ? "default" : String.join(",", active);
    }
}
