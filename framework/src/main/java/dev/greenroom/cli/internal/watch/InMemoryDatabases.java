package dev.greenroom.cli.internal.watch;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.util.ClassUtils;

/**
 * An in-memory database of HSQLDB lasts as long as the JVM, and so does one of H2 with {@code DB_CLOSE_DELAY=-1}, which Spring Boot
 * sets too. The next run would find its old schema and rows, or leave it in memory for good. This class reaches into the engines,
 * because their {@code SHUTDOWN} statement would need each database's password.
 */
final class InMemoryDatabases {

    /** HSQLDB's {@code Database.CLOSEMODE_IMMEDIATELY}. */
    private static final int IMMEDIATELY = 1;

    private InMemoryDatabases() {}

    static void closeAll() {
        staticField("org.h2.engine.Engine", "DATABASES").ifPresent(open -> closeH2((Map<?, ?>) open));
        staticField("org.hsqldb.DatabaseManager", "memDatabaseMap").ifPresent(InMemoryDatabases::closeHsqldb);
    }

    private static void closeH2(Map<?, ?> open) {
        for (Object name : List.copyOf(open.keySet())) {
            Object holder = open.get(name);
            Object database = holder == null ? null : ReflectionTestUtils.getField(holder, "database");
            if (database != null && name.toString().startsWith("mem:")) {
                ReflectionTestUtils.invokeMethod(database, "shutdownImmediately");
            }
        }
    }

    /** HSQLDB has a map type of its own. */
    private static void closeHsqldb(Object open) {
        Object[] databases =
                requireNonNull(ReflectionTestUtils.invokeMethod(open, "valuesToArray", (Object) new Object[0]));
        for (Object database : databases) {
            ReflectionTestUtils.invokeMethod(database, "close", IMMEDIATELY);
        }
    }

    private static Optional<Object> staticField(String className, String name) {
        ClassLoader libraries = InMemoryDatabases.class.getClassLoader();
        return ClassUtils.isPresent(className, libraries)
                ? Optional.ofNullable(
                        ReflectionTestUtils.getField(ClassUtils.resolveClassName(className, libraries), name))
                : Optional.empty();
    }
}
