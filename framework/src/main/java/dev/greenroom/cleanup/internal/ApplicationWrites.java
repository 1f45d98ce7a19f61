package dev.greenroom.cleanup.internal;

import dev.greenroom.cleanup.internal.caches.ApplicationCaches;
import dev.greenroom.cleanup.internal.triggers.ConnectionMarker;
import dev.greenroom.database.internal.ConnectionSettings;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.work.Activity;
import dev.greenroom.runtime.internal.work.ObservedApplication;
import dev.greenroom.runtime.internal.work.Work;
import java.lang.ref.WeakReference;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import net.ttddyy.dsproxy.proxy.ProxyConfig;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.service.connection.ConnectionDetails;
import org.springframework.context.ApplicationContext;

/** Has the writes of one application recorded where they can be, and marks its connections with whoever they work for. */
public final class ApplicationWrites implements Activity.Listener {

    private record Recorded(SeedingEnvironment environment, Recording recording) {}

    /** An owner in one database. It outlives the owner's data. */
    private record Writer(OwnerMarks marks, AtomicBoolean started, WeakReference<SeededData> data) {}

    /** Testcontainers and Docker Compose both tell Spring Boot of their database with such a bean. */
    private static final Pattern SERVICE_CONNECTION =
            Pattern.compile(".*Jdbc(Container|DockerCompose)ConnectionDetails");

    private final SeedingEnvironment environment;
    private final ObservedApplication application;
    private final ApplicationContext context;
    private final Supplier<List<String>> unobservedDataSources;
    private final Supplier<List<String>> unobservedCaches;
    private final Map<String, Boolean> poolers = new ConcurrentHashMap<>();
    private volatile Map<String, Recorded> byDataSource = Map.of();

    private record DataSources(Map<String, Recorded> recorded) {}

    /** The suppliers name the beans that Greenroom cannot see into. */
    public ApplicationWrites(
            SeedingEnvironment environment,
            ObservedApplication application,
            ApplicationContext context,
            Supplier<List<String>> unobservedDataSources,
            Supplier<List<String>> unobservedCaches) {
        this.environment = environment;
        this.application = application;
        this.context = context;
        this.unobservedDataSources = unobservedDataSources;
        this.unobservedCaches = unobservedCaches;
    }

    @Override
    public void started(Activity activity, Owner owner) {
        if (environment.isReadOnly()) {
            return;
        }
        byDataSource = environment
                .run()
                .resources()
                .state()
                .shared(DataSources.class, this, this::findDataSources)
                .recorded();
        for (Recorded recorded : Set.copyOf(byDataSource.values())) {
            SeededData data = SeededData.of(owner, recorded.environment(), recorded.recording());
            activity.state()
                    .shared(
                            Writer.class,
                            recorded.recording(),
                            () -> new Writer(data.marks(), new AtomicBoolean(), new WeakReference<>(data)));
        }
        ApplicationCaches caches = environment.caches().orElseThrow();
        caches.started(activity);
        owner.teardown().atVeryEnd(() -> caches.ended(activity));
    }

    /** Call it before a starting application first connects. What a killed run has left could keep it from starting. */
    public static void sweepBeforeUseOf(DataSource dataSource, SeedingEnvironment environment) {
        CleanupProperties.Writes asked = environment.settings().applicationWrites();
        if (!environment.isReadOnly() && (asked == null || asked == CleanupProperties.Writes.UNDO)) {
            DeadRunSweep.beforeTheApplicationStarts(environment.whileStarting(dataSource));
        }
    }

    private DataSources findDataSources() {
        Map<String, Recorded> recorded = new HashMap<>();
        List<String> unseen = new ArrayList<>();
        unobservedDataSources
                .get()
                .forEach(name -> unseen.add("writes through data source '" + name + "', whose class is final"));
        Map<String, DataSource> beans = context.getBeansOfType(DataSource.class, false, true);
        // Asking for the database would start an embedded one that nobody needs.
        List<SeedingEnvironment> databases = new ArrayList<>(
                !beans.isEmpty() && environment.findDatabase().isPresent() ? List.of(environment) : List.of());
        for (Map.Entry<String, DataSource> bean : beans.entrySet()) {
            Optional<SeedingEnvironment> target = databaseOf(bean.getValue(), databases);
            Optional<Recording> recording = target.flatMap(found -> Recording.of(found, isLocal(found)));
            recording.ifPresent(found -> recorded.put(bean.getKey(), new Recorded(target.orElseThrow(), found)));
            if (target.isEmpty()) {
                unseen.add("writes through data source '" + bean.getKey() + "', which is not PostgreSQL");
            }
        }
        for (Recorded each : recorded.values()) {
            if (recorded.size() < beans.size()
                    || !unseen.isEmpty()
                    || Set.copyOf(recorded.values()).size() > 1) {
                each.recording().noteOtherStores(each.environment());
            }
        }
        if (!recorded.isEmpty() && environment.settings().applicationWrites() != CleanupProperties.Writes.IGNORE) {
            unobservedCaches.get().forEach(name -> unseen.add("the caches of '" + name + "', whose class is final"));
            environment.summary().notTracked().addAll(unseen);
        }
        if (!recorded.isEmpty() && !environment.isAllLocal()) {
            environment.summary().notTracked().add("the writes of a site or API that runs elsewhere");
        }
        return new DataSources(recorded);
    }

    /** One that does not say where it connects to, as one that routes does not, is taken for the default. */
    private Optional<SeedingEnvironment> databaseOf(DataSource dataSource, List<SeedingEnvironment> known) {
        if (ConnectionSettings.schemeOf(dataSource).isEmpty()) {
            return environment.findDatabase().map(any -> environment);
        }
        Optional<ConnectionSettings> settings = ConnectionSettings.of(dataSource);
        if (settings.isEmpty()) {
            return Optional.empty();
        }
        for (SeedingEnvironment other : known) {
            if (other.database().isReachedBy(settings.get())) {
                return Optional.of(other);
            }
        }
        known.add(environment.with(settings.get()));
        return Optional.of(known.get(known.size() - 1));
    }

    private boolean isLocal(SeedingEnvironment target) {
        return environment.isSiteLocal()
                && (target.database().isOnLoopback() || (target.isDefault() && hasAServiceConnection()));
    }

    private boolean hasAServiceConnection() {
        return context.getBeansOfType(ConnectionDetails.class).values().stream()
                .anyMatch(details ->
                        SERVICE_CONNECTION.matcher(details.getClass().getName()).matches());
    }

    /** Adds the listener for a connection that the application has borrowed. */
    public void listenTo(String dataSource, Connection connection, ProxyConfig.Builder listeners) {
        ConnectionMarker marker = new ConnectionMarker(
                connection,
                sql -> markFor(dataSource, sql),
                error -> explain(dataSource, error),
                poolers,
                what -> environment.summary().notTracked().add(what));
        listeners.queryListener(marker).methodListener(marker);
    }

    private static Optional<Writer> writerOf(@Nullable Work work, Recorded recorded) {
        return work == null ? Optional.empty() : work.activity().state().find(Writer.class, recorded.recording());
    }

    private String markFor(String dataSource, String sql) {
        Work work = application.currentWork(); // this starts the recording, so it comes first
        Recorded recorded = byDataSource.get(dataSource);
        if (recorded == null || !application.isReady()) {
            return "";
        }
        Optional<Writer> writer = writerOf(work, recorded);
        return recorded.recording()
                .markFor(
                        sql,
                        work,
                        writer.map(Writer::marks).orElse(null),
                        writer.filter(found -> !found.started().getAndSet(true)).isPresent());
    }

    private void explain(String dataSource, String error) {
        Optional.ofNullable(byDataSource.get(dataSource))
                .flatMap(recorded -> writerOf(application.currentWork(), recorded))
                .map(writer -> writer.data().get())
                .ifPresent(data -> data.explain(error));
    }
}
