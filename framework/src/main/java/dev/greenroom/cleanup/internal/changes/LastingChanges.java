package dev.greenroom.cleanup.internal.changes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.greenroom.database.internal.SqlSession;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.DigestUtils;

/** Finds which of a run's recorded changes still show in the database, once cleanup has removed the seeded data. */
public final class LastingChanges {

    /** What the changes did to the rows with one identity. Only a hash of the values is kept, since there may be many. */
    private static final class History {

        final Set<String> tests = new TreeSet<>();
        final Map<String, @Nullable String> identity;
        int added;
        int originalValues;

        History(Map<String, @Nullable String> identity) {
            this.identity = identity;
        }
    }

    /** Bounds the heap. Changes to further rows are named without being checked. */
    private static final int MOST_ROWS = 100_000;

    private final SqlSession session;
    private final KeptTables kept;
    private final Map<ChangedTable, Map<List<@Nullable String>, History>> histories = new HashMap<>();
    private final Map<String, Set<String>> testsByTable = new TreeMap<>();

    private int rows;

    private LastingChanges(SqlSession session, KeptTables kept) {
        this.session = session;
        this.kept = kept;
    }

    /** For each table, the tests whose changes to it remain. It must be the first use of the session. */
    public static Map<String, Set<String>> of(String run, KeptTables kept, SqlSession session) {
        session.execute(CurrentRows.SETTINGS);
        LastingChanges changes = new LastingChanges(session, kept);
        new ChangeRecord(session).eachPage(ChangeRecord.Scope.ofRun(run), changes::read);
        changes.histories.forEach(changes::compare);
        return changes.testsByTable;
    }

    private void read(List<Change> page) {
        Map<Long, ChangedTable> tables = ChangedTable.of(page, session);
        for (Change change : page) {
            ChangedTable table = tables.get(change.relation());
            if (change.relation() == 0) {
                blame("the schema (" + change.operation() + ")", Set.of(change.test()));
            } else if (table != null && !kept.keeps(change, table)) {
                if (!change.isOfARow()) {
                    blame(table.whole() + " (truncated)", Set.of(change.test()));
                }
                Stream.ofNullable(change.after())
                        .flatMap(row -> historyOf(table, row, change).stream())
                        .forEach(history -> history.added++);
                Stream.ofNullable(change.before())
                        .forEach(row -> historyOf(table, row, change).ifPresent(history -> {
                            history.added--;
                            history.originalValues = hash(table, row); // the oldest change comes last
                        }));
            }
        }
    }

    /** Empty for a seeded row, which cleanup removes or reports itself. Its insert comes last, and cancels the changes to it. */
    private Optional<History> historyOf(ChangedTable table, Map<String, @Nullable String> row, Change change) {
        Map<List<@Nullable String>, History> ofTable = histories.computeIfAbsent(table, any -> new HashMap<>());
        List<@Nullable String> key = table.identityOf(row);
        if (change.source() == Mark.Source.SEEDER) {
            ofTable.remove(key);
            return Optional.empty();
        }
        if (!ofTable.containsKey(key) && ++rows > MOST_ROWS) {
            blame("possibly " + table.whole(), Set.of(change.test()));
            return Optional.empty();
        }
        History history = ofTable.computeIfAbsent(key, any -> {
            Map<String, @Nullable String> identity = new HashMap<>(row);
            identity.keySet()
                    .removeIf(column -> !table.key().isEmpty() && !table.key().contains(column));
            return new History(identity);
        });
        history.tests.add(change.test());
        return Optional.of(history);
    }

    private static int hash(ChangedTable table, Map<String, @Nullable String> row) {
        return Arrays.hashCode(DigestUtils.md5Digest(
                ChangedTable.valuesOf(table.types().keySet(), row).toString().getBytes(UTF_8)));
    }

    private void compare(ChangedTable table, Map<List<@Nullable String>, History> byIdentity) {
        List<History> all = List.copyOf(byIdentity.values());
        all.stream().filter(history -> history.added < 0).forEach(history -> blame(table.whole(), history.tests));
        for (int from = 0; from < all.size(); from += 1_000) {
            List<Map<String, @Nullable String>> some = all.stream()
                    .skip(from)
                    .limit(1_000)
                    .map(history -> history.identity)
                    .toList();
            for (CurrentRows.Stored row : CurrentRows.find(table, some, "", session)) {
                History history = requireNonNull(byIdentity.get(table.identityOf(row.values())));
                if (history.added > 0 || history.originalValues != hash(table, row.values())) {
                    blame(table.whole(), history.tests);
                }
            }
        }
    }

    private void blame(String table, Set<String> tests) {
        testsByTable.computeIfAbsent(table, any -> new TreeSet<>()).addAll(tests);
    }
}
