package dev.greenroom.cleanup.internal;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.cleanup.internal.journal.Journals;
import dev.greenroom.cleanup.internal.rows.DeletedRows;
import dev.greenroom.database.internal.ConnectionSettings;
import dev.greenroom.database.internal.Database;
import dev.greenroom.env.internal.GreenroomProperties;
import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.http.internal.ApiClient;
import dev.greenroom.http.internal.ApiCredentials;
import dev.greenroom.runtime.internal.CurrentRun;
import dev.greenroom.runtime.internal.DataSummary;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.json.ApplicationJson;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/** The environment that one Spring context's tests put data into: its settings, its API, and its database if it has one. */
public final class SeedingEnvironment {

    private final CurrentRun run;
    private final Environment environment;
    private final Supplier<Optional<ConnectionSettings>> connection;
    private final Supplier<ApplicationJson> json;
    private final ApiClient api;
    private final CleanupProperties settings;
    private final boolean isDefault;

    public SeedingEnvironment(
            CurrentRun run,
            Environment environment,
            Supplier<@Nullable DataSource> dataSource,
            ApiCredentials credentials,
            Supplier<ApplicationJson> json) {
        Binder binder = Binder.get(environment);
        this.run = run;
        this.environment = environment;
        this.connection = SingletonSupplier.of(() -> ConnectionSettings.find(environment, dataSource));
        this.json = SingletonSupplier.of(json);
        this.api = new ApiClient(environment, credentials);
        this.settings = binder.bindOrCreate("greenroom.cleanup", CleanupProperties.class);
        this.isDefault = true;
    }

    private SeedingEnvironment(
            SeedingEnvironment original,
            Supplier<Optional<ConnectionSettings>> connection,
            ApiClient api,
            boolean isDefault) {
        this.run = original.run;
        this.environment = original.environment;
        this.connection = connection;
        this.json = original.json;
        this.api = api;
        this.settings = original.settings;
        this.isDefault = isDefault;
    }

    /** The same environment with another of the application's databases, which has a journal of its own. */
    public SeedingEnvironment with(ConnectionSettings database) {
        return connection.get().equals(Optional.of(database))
                ? this
                : new SeedingEnvironment(this, () -> Optional.of(database), api, false);
    }

    /** The same environment, whose API is reached with a role's session. */
    SeedingEnvironment signInAs(String role) {
        return new SeedingEnvironment(this, connection, api.signInAs(role), isDefault);
    }

    /** Whether its database is the one whose tables the settings name. */
    boolean isDefault() {
        return isDefault;
    }

    Run run() {
        return run.get();
    }

    /** The run's journals. With {@code create}, a database that has none gets one. */
    Journals journals(boolean create) {
        return Journals.open(run(), findDatabase(), create);
    }

    /** Whether the tests talk to the application in this Spring context, and to no other site or API. */
    boolean isAllLocal() {
        return new SiteUrls(environment).isLocal()
                && !StringUtils.hasText(environment.getProperty("greenroom.api.url"));
    }

    public ApiClient api() {
        return api;
    }

    /** The application's own mapper, if it has one. */
    public ApplicationJson json() {
        return json.get();
    }

    DataSummary summary() {
        return run().resources().data();
    }

    DeletedRows deletedRows() {
        return run().resources().state().shared(DeletedRows.class, database(), DeletedRows::new);
    }

    CleanupProperties settings() {
        return settings;
    }

    public Optional<Database> findDatabase() {
        return connection.get().map(found -> Database.of(run(), found));
    }

    public Database database() {
        return findDatabase()
                .orElseThrow(() -> LabelledMessage.of("There is no PostgreSQL database to work on")
                        .action(
                                new SiteUrls(environment).isLocal()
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
            throw LabelledMessage.of("This environment is read-only, so nothing may be seeded or swept")
                    .line("Profiles", String.join(", ", environment.getActiveProfiles()))
                    .action("run against another environment, or set greenroom.read-only=false if you mean it")
                    .asIllegalState();
        }
    }
}
