package dev.greenroom.cleanup.internal;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.Login;
import dev.greenroom.env.internal.Explanation;
import dev.greenroom.env.internal.GreenroomProperties;
import dev.greenroom.env.internal.Site;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.util.function.SingletonSupplier;
import tools.jackson.databind.ObjectMapper;

/** The environment that one Spring context's tests put data into: its settings, its API, and its database if it has one. */
public final class Stage {

    private final Environment environment;
    private final Supplier<Optional<Login>> login;
    private final Supplier<ObjectMapper> json;
    private final ApiClient api;
    private final CleanupProperties settings;

    public Stage(
            Environment environment,
            Supplier<@Nullable DataSource> dataSource,
            Supplier<Map<String, String>> authentication,
            Supplier<ObjectMapper> json) {
        Binder binder = Binder.get(environment);
        this.environment = environment;
        this.login = SingletonSupplier.of(() -> Login.find(environment, dataSource));
        this.json = SingletonSupplier.of(json);
        this.api = new ApiClient(
                new Site(environment), binder.bindOrCreate("greenroom.api", ApiProperties.class), authentication);
        this.settings = binder.bindOrCreate("greenroom.cleanup", CleanupProperties.class);
    }

    public ApiClient api() {
        return api;
    }

    /** The application's own mapper, if it has one. */
    public ObjectMapper json() {
        return json.get();
    }

    CleanupProperties settings() {
        return settings;
    }

    public Optional<Database> findDatabase() {
        return login.get().map(Database::of);
    }

    public Database database() {
        return findDatabase()
                .orElseThrow(() -> Explanation.of("There is no PostgreSQL database to work on")
                        .action(
                                new Site(environment).isLocal()
                                        ? "set spring.datasource.url or greenroom.database.url to a jdbc:postgresql: URL, or greenroom.database.embedded to true"
                                        : "set TEST_DATABASE_URL or greenroom.database.url to the database of the site at greenroom.base-url")
                        .asIllegalState());
    }

    public boolean isReadOnly() {
        boolean production =
                Stream.of(environment.getActiveProfiles()).anyMatch(profile -> profile.matches("(?i)prod|production"));
        return requireNonNullElse(GreenroomProperties.of(environment).readOnly(), production);
    }

    public void checkWritable() {
        if (isReadOnly()) {
            throw Explanation.of("This environment is read-only, so nothing may be seeded or swept")
                    .line("Profiles", String.join(", ", environment.getActiveProfiles()))
                    .action("run against another environment, or set greenroom.read-only=false if you mean it")
                    .asIllegalState();
        }
    }
}
