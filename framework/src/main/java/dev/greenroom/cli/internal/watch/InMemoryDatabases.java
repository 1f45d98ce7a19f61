package dev.greenroom.cli.internal.watch;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.util.ClassUtils;

/**
 * With {@code DB_CLOSE_DELAY=-1}, which Spring Boot sets too, an H2 database lasts as long as the JVM. The next run would find
 * its old schema and rows, or leave it in memory for good.
 */
final class InMemoryDatabases {

    private static final String ENGINE = "org.h2.engine.Engine";

    private InMemoryDatabases() {}

    /** H2 has no way to list its databases, and its {@code SHUTDOWN} statement would need their passwords. */
    static void closeAll() {
        ClassLoader libraries = InMemoryDatabases.class.getClassLoader();
        if (ClassUtils.isPresent(ENGINE, libraries)) {
            Map<?, ?> open = (Map<?, ?>) Objects.requireNonNull(
                    ReflectionTestUtils.getField(ClassUtils.resolveClassName(ENGINE, libraries), "DATABASES"));
            for (Object name : List.copyOf(open.keySet())) {
                Object holder = open.get(name);
                Object database = holder == null ? null : ReflectionTestUtils.getField(holder, "database");
                if (database != null && name.toString().startsWith("mem:")) {
                    ReflectionTestUtils.invokeMethod(database, "shutdownImmediately");
                }
            }
        }
    }
}
