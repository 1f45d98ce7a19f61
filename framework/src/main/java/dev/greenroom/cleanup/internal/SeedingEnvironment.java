package dev.greenroom.cleanup.internal;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.cleanup.internal.caches.ApplicationCaches;
import dev.greenroom.cleanup.internal.released.OldJournals;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.RunTag;
import dev.greenroom.database.internal.ConnectionSettings;
import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.DatabaseProperties;
import dev.greenroom.database.internal.schema.Catalog;
import dev.greenroom.env.internal.GreenroomProperties;
import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.http.internal.ApiClient;
import dev.greenroom.http.internal.ApiCredentials;
import dev.greenroom.runtime.internal.CurrentRun;
import dev.greenroom.runtime.internal.DataSummary;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.support.internal.Directories;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.json.ApplicationJson;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.util.function.SingletonSupplier;

/** The environment that one Spring context's tests put data into: its settings, its API, and its database if it has one. */
public final class SeedingEnvironment {

    private final CurrentRun run;
    private final Environment environment;
    private final Supplier<Optional<ConnectionSettings>> connection;
    private final Supplier<ApplicationJson> json;
    private final ApiClient api;
    private final CleanupProperties settings;
    private final List<String> lookupTables;
    private final Supplier<Optional<ApplicationCaches>> caches;
    private final Supplier<Boolean> allLocal = SingletonSupplier.of(this::findAllLocal);
    private final boolean isDefault;

    public SeedingEnvironment(
            CurrentRun run,
            Environment environment,
            Supplier<@Nullable DataSource> dataSource,
            ApiCredentials credentials,
            Supplier<ApplicationJson> json,
            Supplier<@Nullable ApplicationCaches> caches) {
        Binder binder = Binder.get(environment);
        this.run = run;
        this.environment = environment;
        this.connection = SingletonSupplier.of(() -> ConnectionSettings.find(environment, dataSource));
        this.json = SingletonSupplier.of(json);
        this.api = new ApiClient(environment, credentials);
        this.settings = binder.bindOrCreate("greenroom.cleanup", CleanupProperties.class);
        this.lookupTables = binder.bindOrCreate("greenroom.database", DatabaseProperties.class)
                .lookupTables();
        this.caches = SingletonSupplier.of(() -> Optional.ofNullable(caches.get()));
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
        this.lookupTables = original.lookupTables;
        this.caches = original.caches;
        this.isDefault = isDefault;
    }

    /** The same environment with another of the application's databases, which has a ledger of its own. */
    public SeedingEnvironment with(ConnectionSettings database) {
        return connection.get().equals(Optional.of(database))
                ? this
                : new SeedingEnvironment(this, () -> Optional.of(database), api, false);
    }

    /** For a data source of an application that is still starting, whose other beans must not be asked for. */
    SeedingEnvironment whileStarting(DataSource dataSource) {
        return new SeedingEnvironment(run, environment, () -> dataSource, ApiCredentials.none(), json, () -> null);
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

    /** Whether the site under test is the application in this Spring context. */
    boolean isSiteLocal() {
        return new SiteUrls(environment).isLocal();
    }

    /** Whether that is so for its API too. */
    boolean isAllLocal() {
        return allLocal.get();
    }

    private boolean findAllLocal() {
        String url = environment.getProperty("greenroom.api.url", "");
        String own =
                "(?i)https?://(localhost|127\\.0\\.0\\.1):" + environment.getProperty("local.server.port") + "(/.*)?";
        return isSiteLocal() && (url.isBlank() || url.matches(own));
    }

    public Catalog catalog() {
        return findDatabase().map(database -> Catalog.of(run(), database)).orElseGet(Catalog::empty);
    }

    /** Commits if the work returns. */
    <T> T withRows(Function<Rows, T> work) {
        return database().inTransaction(session -> work.apply(Rows.in(session, catalog())));
    }

    OldJournals oldJournals() {
        return new OldJournals(
                findDatabase().orElse(null),
                catalog(),
                RunTag.of(run()),
                Directories.home().resolve("journal"));
    }

    /** Empty unless the application is observed. */
    Optional<ApplicationCaches> caches() {
        return caches.get();
    }

    public List<String> lookupTables() {
        return lookupTables;
    }

    /** Whether a text holds a value that {@code fake.unique} has made in this run. */
    public boolean hasThisRunsTag(String text) {
        return text.contains(RunTag.of(run()).text());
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
