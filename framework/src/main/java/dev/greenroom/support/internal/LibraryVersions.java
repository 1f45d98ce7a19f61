package dev.greenroom.support.internal;

import java.lang.module.ModuleDescriptor.Version;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Names a library that the project's own build has set to a version that is too old, which would otherwise fail far from the cause. */
public final class LibraryVersions {

    private static final String LEAST_PLAYWRIGHT = "1.62.0";
    private static final String LEAST_JACKSON = "2.21";

    private LibraryVersions() {}

    public static void checkPlaywright() {
        require(
                "Playwright",
                "com.microsoft.playwright.Playwright",
                LEAST_PLAYWRIGHT,
                "raise the version of com.microsoft.playwright:playwright, or remove that dependency, which Greenroom brings");
    }

    /** Greenroom's Jackson 3 shares its annotations with an application's Jackson 2. */
    public static void checkJackson() {
        require(
                "jackson-annotations",
                "com.fasterxml.jackson.annotation.JsonProperty",
                LEAST_JACKSON,
                "upgrade Spring Boot to 3.5.13 or later, or set the version of com.fasterxml.jackson.core:jackson-annotations to 2.21");
    }

    private static void require(String library, String className, String least, String action) {
        check(
                library,
                ClassUtils.resolveClassName(className, null).getPackage().getImplementationVersion(),
                least,
                action);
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
