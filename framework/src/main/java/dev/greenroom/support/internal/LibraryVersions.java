package dev.greenroom.support.internal;

import java.lang.module.ModuleDescriptor.Version;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Names a library that the project's own build has set to a version that is too old, which would otherwise fail far from the cause. */
public final class LibraryVersions {

    private static final String LEAST_PLAYWRIGHT = "1.62.0";

    private LibraryVersions() {}

    public static void checkPlaywright() {
        check(
                "Playwright",
                versionOf("com.microsoft.playwright.Playwright"),
                LEAST_PLAYWRIGHT,
                "raise the version of com.microsoft.playwright:playwright, or remove that dependency, which Greenroom brings");
    }

    /** Jackson 3 shares its annotations with an application's Jackson 2. Version 3.0 needs 2.20 of them, 3.1 needs 2.21, and so on. */
    public static void checkJackson() {
        Matcher databind = Pattern.compile("3\\.(\\d+)\\..*")
                .matcher(String.valueOf(versionOf("tools.jackson.databind.ObjectMapper")));
        if (databind.matches()) {
            String least = "2." + (20 + Integer.parseInt(databind.group(1)));
            check(
                    "jackson-annotations",
                    versionOf("com.fasterxml.jackson.annotation.JsonProperty"),
                    least,
                    "take the latest patch release of your Spring Boot, or set the version of com.fasterxml.jackson.core:jackson-annotations to "
                            + least);
        }
    }

    private static @Nullable String versionOf(String className) {
        return ClassUtils.resolveClassName(className, null).getPackage().getImplementationVersion();
    }

    static void check(String library, @Nullable String found, String least, String action) {
        if (found != null
                && found.matches("\\d[\\d.]*(-.*)?")
                && Version.parse(found.split("-", -1)[0]).compareTo(Version.parse(least)) < 0) {
            throw LabelledMessage.of(
                            library + " " + found + " is too old for Greenroom, which needs " + least + " or later")
                    .action(action)
                    .asIllegalState();
        }
    }
}
