package dev.greenroom.cleanup.internal.undo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.ledger.Entries;
import dev.greenroom.cleanup.internal.ledger.Mark;
import dev.greenroom.cleanup.internal.ledger.Scope;
import dev.greenroom.cleanup.internal.rows.RowNames;
import dev.greenroom.cleanup.internal.rows.RowText;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.cleanup.internal.triggers.KeptTables;
import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.util.DigestUtils;

/** Finds which of the changes that were not to be undone still show in the database. */
public final class LastingChanges {

    /** What the changes did to the rows with one identity. Only a hash of the values is kept, since there may be many. */
    private static final class History {
        final Set<Mark> writers = new HashSet<>();
        final Map<String, @Nullable String> identity;
        int added;
        int originalValues;

        History(Map<String, @Nullable String> identity) {
            this.identity = identity;
        }
    }

    /** Bounds the heap. Changes to further rows are named without being checked. */
    private static final int MOST_ROWS = 100_000;

    private final Rows rows;
    private final KeptTables kept;
    private final BiConsumer<String, Mark> blame;
    private final Map<Table, Map<List<@Nullable String>, History>> histories = new HashMap<>();
    private int count;

    private LastingChanges(Rows rows, KeptTables kept, BiConsumer<String, Mark> blame) {
        this.rows = rows;
        this.kept = kept;
        this.blame = blame;
    }

    /** {@code blame} is told of each table, and of who has changed it. */
    public static void find(Entries entries, Scope scope, KeptTables kept, Rows rows, BiConsumer<String, Mark> blame) {
        LastingChanges changes = new LastingChanges(rows, kept, blame);
        for (long below = Long.MAX_VALUE; below != 0; ) {
            Entries.Page page = entries.page(scope, below, rows.session());
            page.changes().forEach(changes::read);
            below = page.next();
        }
        changes.histories.forEach(changes::compare);
    }

    private void read(Change change) {
        if (change.relation() == 0) {
            blame.accept("the schema (" + change.operation() + ")", change.mark());
            return;
        }
        Table table = rows.schema().find(change.relation()).orElse(null);
        if (table == null || kept.contains(table)) {
            return;
        }
        if (!change.isOfARow() || !table.access().allows("SELECT") || count > MOST_ROWS) {
            blame.accept(table.wholeName() + (change.isOfARow() ? "" : " (truncated)"), change.mark());
            return;
        }
        Map<String, @Nullable String> after = change.after();
        Map<String, @Nullable String> before = change.before();
        if (after != null) {
            historyOf(table, after, change).added++;
        }
        if (before != null) {
            History history = historyOf(table, before, change);
            history.added--;
            history.originalValues = hash(table, before); // the oldest change comes last
        }
    }

    private History historyOf(Table table, Map<String, @Nullable String> row, Change change) {
        History history = histories
                .computeIfAbsent(table, any -> new HashMap<>())
                .computeIfAbsent(RowNames.identityOf(table, row), any -> {
                    count++;
                    Map<String, @Nullable String> identity = new HashMap<>(row);
                    identity.keySet()
                            .removeIf(column ->
                                    !table.key().isEmpty() && !table.key().contains(column));
                    return new History(identity);
                });
        history.writers.add(change.mark());
        return history;
    }

    private static int hash(Table table, Map<String, @Nullable String> row) {
        List<String> columns = table.columns().stream()
                .filter(column -> !column.computed())
                .map(Column::name)
                .toList();
        return Arrays.hashCode(
                DigestUtils.md5Digest(RowText.valuesOf(columns, row).toString().getBytes(UTF_8)));
    }

    private void compare(Table table, Map<List<@Nullable String>, History> byIdentity) {
        List<History> all = List.copyOf(byIdentity.values());
        List<History> lasting = new ArrayList<>(
                all.stream().filter(history -> history.added < 0).toList());
        for (int from = 0; from < all.size(); from += 1_000) {
            List<Map<String, @Nullable String>> some = all.subList(from, Math.min(from + 1_000, all.size())).stream()
                    .map(history -> history.identity)
                    .toList();
            for (StoredRow row : rows.like(table, some)) {
                History history = requireNonNull(byIdentity.get(RowNames.identityOf(table, row.values())));
                if (history.added > 0 || history.originalValues != hash(table, row.values())) {
                    lasting.add(history);
                }
            }
        }
        lasting.forEach(history -> history.writers.forEach(writer -> blame.accept(table.wholeName(), writer)));
    }
}
