package dev.greenroom.cleanup.internal;

import dev.greenroom.cleanup.internal.changes.ConnectionMarker;
import dev.greenroom.cleanup.internal.changes.Mark;
import dev.greenroom.cleanup.internal.changes.WriteStatements;
import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.embedded.EmbeddedDatabaseSettings;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.timeline.Exchange;
import dev.greenroom.runtime.internal.work.Activity;
import dev.greenroom.runtime.internal.work.ObservedApplication;
import dev.greenroom.runtime.internal.work.Work;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import javax.sql.DataSource;
import net.ttddyy.dsproxy.proxy.ProxyConfig;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.springframework.context.ApplicationContext;

/** Decides what becomes of the writes that one application makes for its owners, and puts the listeners for that on its connections. */
public final class ApplicationWrites implements Activity.Listener {

    private final SeedingEnvironment environment;
    private final ObservedApplication application;
    private final ApplicationContext context;
    private final Supplier<List<String>> unobserved;
    private final Map<String, Boolean> poolers = new ConcurrentHashMap<>();
    private final Map<String, Boolean> isRecordedUrl = new ConcurrentHashMap<>();

    /** {@code unobserved} names the data sources whose connections Greenroom does not see. */
    public ApplicationWrites(
            SeedingEnvironment environment,
            ObservedApplication application,
            ApplicationContext context,
            Supplier<List<String>> unobserved) {
        this.environment = environment;
        this.application = application;
        this.context = context;
        this.unobserved = unobserved;
    }

    @Override
    public void started(Activity activity, Owner owner) {
        if (context.getBeanNamesForType(DataSource.class).length == 0) {
            return;
        }
        CleanupProperties.Writes mode = environment.settings().applicationWrites();
        if (mode != CleanupProperties.Writes.IGNORE) {
            unobserved
                    .get()
                    .forEach(name -> environment
                            .summary()
                            .notTracked()
                            .add("writes through data source '" + name + "', whose class is final"));
        }
        SeenWrites seen =
                activity.state().shared(SeenWrites.class, () -> new SeenWrites(environment, owner.toString()));
        environment.run().resources().teardown().atEnd(seen::report);
        if (environment.isReadOnly()) {
            return;
        }
        if (mode == CleanupProperties.Writes.UNDO) {
            environment.findDatabase().ifPresent(database -> record(database, activity, owner));
            return;
        }
        try {
            environment
                    .findDatabase()
                    .filter(EmbeddedDatabaseSettings::isEmbedded)
                    .ifPresent(database -> record(database, activity, owner));
        } catch (IllegalStateException e) {
            // Nobody has asked for the triggers, so no test fails for want of them.
            environment
                    .summary()
                    .notTracked()
                    .add("what triggers and procedures wrote: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        }
    }

    private void record(Database database, Activity activity, Owner owner) {
        OwnedChanges changes = RecordedRun.of(environment, database).startFor(owner, activity, environment, context);
        activity.state().shared(OwnedChanges.class, () -> changes);
    }

    /** Adds the listeners for a connection that the application has borrowed. */
    public void listenTo(String dataSource, Connection connection, ProxyConfig.Builder listeners) {
        ConnectionMarker marker = new ConnectionMarker(
                connection,
                this::currentMark,
                poolers,
                what -> environment.summary().notTracked().add(what));
        WriteStatements statements = new WriteStatements(
                connection, () -> application.currentWork() != null, write -> saw(write, dataSource, connection));
        listeners
                .queryListener(marker)
                .methodListener(marker)
                .queryListener(statements)
                .methodListener(statements);
    }

    private String currentMark() {
        Work work = application.currentWork();
        return work == null
                ? ""
                : work.activity()
                        .state()
                        .find(OwnedChanges.class)
                        .map(changes -> changes.mark(work.forFactory() ? Mark.Source.FACTORY : Mark.Source.APPLICATION))
                        .orElse("");
    }

    /** What the triggers record need not be guessed from its SQL. */
    private @Nullable Runnable saw(WriteStatements.Write write, String dataSource, Connection connection) {
        Work work = application.currentWork();
        SeenWrites seen = work == null
                ? null
                : work.activity().state().find(SeenWrites.class).orElse(null);
        if (work == null
                || seen == null
                || (work.request() != null && work.request().kind() == Exchange.Kind.SEEDING)) {
            return null;
        }
        OwnedChanges changes = work.activity().state().find(OwnedChanges.class).orElse(null);
        if (changes == null) {
            return () -> seen.add(write, "", work.forFactory());
        }
        if (!isRecorded(connection, changes)) {
            return () -> seen.add(write, " in data source '" + dataSource + "'", work.forFactory());
        }
        return write.table().isEmpty() && !changes.run().noticesDdl() ? () -> seen.add(write, "", false) : null;
    }

    private boolean isRecorded(Connection connection, OwnedChanges changes) {
        try {
            String url = String.valueOf(connection.getMetaData().getURL());
            Boolean known = isRecordedUrl.get(url);
            if (known == null) {
                known = connection.isWrapperFor(PGConnection.class)
                        && changes.run().isReachedBy(connection);
                isRecordedUrl.put(url, known);
            }
            return known;
        } catch (SQLException e) {
            return false;
        }
    }
}
