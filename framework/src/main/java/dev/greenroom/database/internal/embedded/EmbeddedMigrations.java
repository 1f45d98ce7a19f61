package dev.greenroom.database.internal.embedded;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Applies the application's Flyway migrations to the embedded database, where Boot does not. */
final class EmbeddedMigrations {

    /** Not a constant, which the build would rewrite to the package of the copy of Flyway in this jar. */
    private static final String OWN_FLYWAY = String.join(".", "org", "flywaydb");

    private final ConfigurableEnvironment environment;
    private final boolean enabled;

    EmbeddedMigrations(ConfigurableEnvironment environment) {
        this.environment = environment;
        this.enabled = environment.getProperty("spring.flyway.enabled", Boolean.class, true);
    }

    private static boolean ownFlywayKnowsPostgres() {
        return ClassUtils.isPresent(OWN_FLYWAY + ".database.postgresql.PostgreSQLDatabaseType", null);
    }

    /** An application that is usually on another database may have Flyway without its PostgreSQL module. */
    void takeOverIfBootCannot() {
        if (!ownFlywayKnowsPostgres()) {
            environment
                    .getPropertySources()
                    .addFirst(new MapPropertySource("greenroomMigrations", Map.of("spring.flyway.enabled", false)));
        }
    }

    void applyUnlessBootWill(String url) {
        boolean bootWill = ownFlywayKnowsPostgres()
                && Stream.of("flyway.autoconfigure", "autoconfigure.flyway")
                        .anyMatch(place -> ClassUtils.isPresent(
                                "org.springframework.boot." + place + ".FlywayAutoConfiguration", null));
        String[] locations = Binder.get(environment)
                .bind("spring.flyway.locations", String[].class)
                .orElse(null);
        if (enabled && !bootWill && (locations != null || new ClassPathResource("db/migration").exists())) {
            migrate(
                    url,
                    Stream.of(requireNonNullElse(locations, new String[] {"classpath:db/migration"}))
                            .map(location -> location.replace("{vendor}", "postgresql"))
                            .toArray(String[]::new));
        }
    }

    /** The application's own Flyway comes first, because only that recognises its Java migrations. */
    private static void migrate(String url, String[] locations) {
        Class<?> flyway = ownFlywayKnowsPostgres()
                ? ClassUtils.resolveClassName(OWN_FLYWAY + ".core.Flyway", null)
                : Flyway.class;
        Object configuration =
                requireNonNull(ReflectionUtils.invokeMethod(ClassUtils.getMethod(flyway, "configure"), null));
        call(configuration, "dataSource", url, "postgres", "");
        call(configuration, "locations", (Object) locations);
        call(call(configuration, "load"), "migrate");
    }

    private static Object call(Object target, String method, Object... arguments) {
        Class<?>[] types = Stream.of(arguments).map(Object::getClass).toArray(Class<?>[]::new);
        return requireNonNull(ReflectionUtils.invokeMethod(
                ClassUtils.getMethod(target.getClass(), method, types), target, arguments));
    }
}
