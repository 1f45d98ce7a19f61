package dev.greenroom.database.internal.embedded;

import java.net.URL;
import java.util.HashMap;
import java.util.Map;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/**
 * The application's other settings that describe its usual database. Left alone, they would pair PostgreSQL with H2's driver, or run the
 * migrations on a developer's own database.
 */
final class RelatedSettings {

    private static final String URL = "${spring.datasource.url}";
    private static final String USER = "${spring.datasource.username:}";
    private static final String PASSWORD = "${spring.datasource.password:}";
    private static final String DRIVER = "org.postgresql.Driver";
    private static final String DIALECT = "org.hibernate.dialect.PostgreSQLDialect";

    private static final Map<String, String> CONNECTION = Map.of(
            "spring.datasource.hikari.jdbc-url", URL,
            "spring.flyway.url", URL,
            "spring.flyway.user", USER,
            "spring.flyway.password", PASSWORD,
            "spring.liquibase.url", URL,
            "spring.liquibase.user", USER,
            "spring.liquibase.password", PASSWORD);

    private static final Map<String, String> VENDOR = Map.of(
            "spring.datasource.driver-class-name", DRIVER,
            "spring.datasource.hikari.driver-class-name", DRIVER,
            "spring.flyway.driver-class-name", DRIVER,
            "spring.liquibase.driver-class-name", DRIVER,
            "spring.jpa.database", "postgresql",
            "spring.jpa.database-platform", DIALECT,
            "spring.jpa.properties.hibernate.dialect", DIALECT);

    private RelatedSettings() {}

    /** Makes those that are set follow {@code spring.datasource.url}. A dialect or driver of the application's own for PostgreSQL stays. */
    static void align(ConfigurableEnvironment environment) {
        Map<String, Object> aligned = new HashMap<>(CONNECTION);
        aligned.putAll(VENDOR);
        aligned.keySet()
                .removeIf(name -> !environment.containsProperty(name)
                        || (VENDOR.containsKey(name)
                                && environment.getProperty(name, "").matches("(?i).*postg.*")));
        environment.getPropertySources().addFirst(new MapPropertySource("greenroomRelatedSettings", aligned));
    }
}
