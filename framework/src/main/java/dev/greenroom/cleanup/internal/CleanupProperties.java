package dev.greenroom.cleanup.internal;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * How test data is removed, and what happens if some is not.
 * @param onLeak Whether data that is left behind at the end of the run causes a warning or fails the run.
 * @param applicationWrites What happens to the other rows that the application changes for a test: undo takes them back, with triggers
 *     that it installs for the run; report names their tables in the summary; ignore does neither. Defaults to undo if the application
 *     runs in the test's JVM and its database is local or has the triggers, and otherwise to report.
 * @param keepTables Tables whose changes are neither undone nor reported, besides the usual ones for sessions, ids, locks and migrations.
 * @param keepCaches Spring caches from which an undo evicts nothing.
 * @param audit Whether to list, at the end of the run, every row that was added, updated or deleted since its start.
 * @param auditIgnore Tables that the audit leaves out, such as a log.
 * @param testOwnedTables Tables that only tests write to. Cleanup may delete their rows without proof that they are new, and its triggers may update them.
 * @param stableKeyTables Tables whose primary key values are never updated. Cleanup then does not scan them for an older row whose key has changed.
 * @param taggedColumns Columns, as table.column, that hold values from fake.unique. A row with the run's tag in one is deleted when the run ends.
 * @param taggedEndpoints Collections of the API to sweep for old values from fake.unique.
 * @param taggedMaxAge How old a tagged value must be to be swept.
 */
@ConfigurationProperties("greenroom.cleanup")
public record CleanupProperties(
        @DefaultValue("warn") OnLeak onLeak,
        @Nullable Writes applicationWrites,
        @DefaultValue List<String> keepTables,
        @DefaultValue List<String> keepCaches,
        @DefaultValue("false") boolean audit,
        @DefaultValue List<String> auditIgnore,
        @DefaultValue List<String> testOwnedTables,
        @DefaultValue List<String> stableKeyTables,
        @DefaultValue List<String> taggedColumns,
        @DefaultValue List<TaggedEndpoint> taggedEndpoints,
        @DefaultValue("24h") Duration taggedMaxAge) {

    public enum OnLeak {
        WARN,
        FAIL
    }

    public enum Writes {
        REPORT,
        UNDO,
        IGNORE
    }

    /**
     * A collection to sweep.
     *
     * @param list The path that lists it.
     * @param field The field of each item that holds the tagged value.
     * @param undo The request that removes an item, such as DELETE /api/products/{id}.
     */
    public record TaggedEndpoint(
            String list, String field, @Nullable String undo) {}
}
