package dev.greenroom.cleanup.internal.inference;

import static java.util.Objects.requireNonNull;

import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.ledger.Ledger;
import dev.greenroom.cleanup.internal.ledger.Source;
import dev.greenroom.cleanup.internal.rows.RowNames;
import dev.greenroom.cleanup.internal.rows.RowText;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells whose a row is, as far as the ledger knows. */
public final class Holdings {

    private final Ledger ledger;
    private final List<Change> alsoKnown;
    private final Rows rows;
    private final Map<Long, Map<Object, Change>> byRoot = new HashMap<>();

    /** {@code alsoKnown} are changes that need not be in that ledger. */
    public Holdings(Ledger ledger, List<Change> alsoKnown, Rows rows) {
        this.ledger = ledger;
        this.alsoKnown = alsoKnown;
        this.rows = rows;
    }

    /** The insert of a row, even if that has been updated since. A job's does not count. */
    public Optional<Change> of(StoredRow row) {
        Table table = row.table();
        Map<Object, Change> known = byRoot.get(table.root());
        if (known == null) {
            known = read(rows.schema().table(table.root()));
            byRoot.put(table.root(), known);
        }
        return Stream.concat(Stream.of(row.place()), signsOf(table, row.values()).stream())
                .map(known::get)
                .filter(Objects::nonNull)
                .findFirst();
    }

    private Map<Object, Change> read(Table root) {
        List<Change> inserts = new ArrayList<>(ledger.changesTo(root.leaves(), rows.session()));
        inserts.addAll(alsoKnown);
        Map<Object, Change> known = new HashMap<>();
        Map<StoredRow.Place, Change> witnessed = new HashMap<>();
        for (Change change : inserts) {
            if (!change.isInsert()
                    || change.source() == Source.JOB
                    || !root.leaves().contains(change.relation())) {
                continue;
            }
            Table table = rows.schema().table(change.relation());
            // In a table that was reset since, its key may name another row.
            if (change.storage() == table.storage()) {
                signsOf(table, change.row()).forEach(sign -> known.put(sign, change));
                if (!change.isRecorded()) {
                    witnessed.put(change.place(), change);
                }
            }
        }
        // If that test is over, the chain may lead to another row, which then merely stays.
        rows.latest(witnessed.keySet()).forEach((then, now) -> {
            known.put(now, requireNonNull(witnessed.get(then)));
        });
        return known;
    }

    /** What a row is recognised by, in whichever partition it is. */
    private static List<Object> signsOf(Table table, Map<String, @Nullable String> row) {
        List<Object> signs = new ArrayList<>();
        if (!table.key().isEmpty() && row.keySet().containsAll(table.key())) {
            signs.add(List.of(
                    table.root(), RowText.valuesOf(table.identity().isEmpty() ? table.key() : table.identity(), row)));
        } else if (row.keySet().containsAll(table.columnNames())) {
            signs.add(List.of(table.root(), RowNames.identityOf(table, row)));
        }
        return signs;
    }
}
