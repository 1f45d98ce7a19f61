package dev.greenroom.database.internal.embedded;

import java.util.Locale;

/** What to do if the embedded server does not start, which depends on the platform. */
final class StartAdvice {

    private static final String OWN_SERVER = "start a server and set spring.datasource.url";

    private StartAdvice() {}

    /** The library brings binaries only for x86-64. macOS can emulate that, but only once Rosetta is installed. */
    static String of(String system, String architecture) {
        String name = system.startsWith("Mac") ? "darwin" : system.toLowerCase(Locale.ROOT);
        boolean lacksBinaries = architecture.equals("aarch64")
                && !system.startsWith("Windows")
                && StartAdvice.class.getResource("/postgres-" + name + "-arm_64.txz") == null;
        if (lacksBinaries) {
            return "add the test dependency io.zonky.test.postgres:embedded-postgres-binaries-" + name + "-arm64v8; or "
                    + OWN_SERVER;
        }
        if (system.startsWith("Windows")) {
            return "install the Microsoft Visual C++ Redistributable; or " + OWN_SERVER;
        }
        return "run as a user other than root, or allow unshare; or " + OWN_SERVER;
    }
}
