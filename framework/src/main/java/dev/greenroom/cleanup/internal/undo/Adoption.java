package dev.greenroom.cleanup.internal.undo;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.ledger.Source;
import dev.greenroom.cleanup.internal.rows.RowNames;
import dev.greenroom.cleanup.internal.rows.RowText;
import dev.greenroom.database.internal.schema.ForeignKey;
import dev.greenroom.database.internal.schema.SchemaReader;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives an owner the changes that bystanders, such as the application's jobs, have made to its rows. Each joins the transaction that
 * made the row, so that it stays for as long as the row does.
 */
final class Adoption {

    private final SchemaReader schema;

    /** The owner's change behind each new row, by the row's identity and by each key that others may refer to it with. */
    private final Map<List<Object>, Change> newRows = new HashMap<>();

    private final Map<List<Object>, Change> updatedValues = new HashMap<>();
    private final Map<Long, Change> adopted = new LinkedHashMap<>();
    private final Map<Long, Change> overwriting = new HashMap<>();

    private Adoption(SchemaReader schema) {
        this.schema = schema;
    }

    static List<Change> of(List<Change> own, List<Change> ofBystanders, SchemaReader schema) {
        if (ofBystanders.isEmpty()) {
            return List.of();
        }
        Adoption adoption = new Adoption(schema);
        Stream.concat(own.stream(), ofBystanders.stream())
                .filter(Change::isOfARow)
                .sorted(Comparator.comparingLong(Change::id))
                .forEach(adoption::follow);
        ofBystanders.stream().collect(groupingBy(Change::transaction)).values().forEach(adoption::takeIfWhole);
        return List.copyOf(adoption.adopted.values());
    }

    private void follow(Change change) {
        Table table = schema.table(change.relation());
        Map<String, @Nullable String> before = change.before();
        Map<String, @Nullable String> after = change.after();
        Change maker = before == null ? null : newRows.get(identity(table, before));
        Change origin = change;
        if (Source.BYSTANDERS.contains(change.source())) {
            origin = maker != null ? maker : after == null ? null : referencedBy(table, change);
            if (origin == null) {
                noteOverwrite(table, change);
                return;
            }
            // Another test's write is adopted only once that test has ended.
            if (change.source() == Source.REPORTED
                    && !change.waiting()
                    && !change.mark().hasOwnerOf(origin.mark())) {
                return;
            }
            adopted.put(change.id(), change.joining(origin));
        }
        if (before != null && maker != null) {
            keysOf(table, before).forEach(newRows::remove);
            if (after == null && table.isPartition()) {
                newRows.put(movingKey(table, change), maker);
            }
        }
        if (after != null && (before == null || maker != null)) {
            Change owner = requireNonNullElse(maker, origin);
            keysOf(table, after).forEach(key -> newRows.put(key, owner));
        } else if (after != null) {
            for (String column : change.columns()) {
                updatedValues.put(List.of(identity(table, after), column), origin);
            }
        }
    }

    private static List<Object> identity(Table table, Map<String, @Nullable String> row) {
        return List.of(table.oid(), RowNames.identityOf(table, row));
    }

    /** A move to another partition is recorded as a delete and an insert. */
    private static List<Object> movingKey(Table table, Change change) {
        return List.of(table.root(), change.transaction(), RowText.valuesOf(table.identity(), change.row()));
    }

    private static List<List<Object>> keysOf(Table table, Map<String, @Nullable String> row) {
        List<List<Object>> keys = new ArrayList<>(List.of(identity(table, row)));
        for (ForeignKey key : table.children()) {
            keys.add(List.of(table.root(), key.parentColumns(), RowText.valuesOf(key.parentColumns(), row)));
        }
        return keys;
    }

    /** The owner's change behind the newest of its rows that a bystander's row has come to refer to. */
    private @Nullable Change referencedBy(Table table, Change change) {
        Change newest = change.isInsert() && table.isPartition() ? newRows.remove(movingKey(table, change)) : null;
        for (ForeignKey key : table.parents()) {
            List<@Nullable String> values = RowText.valuesOf(key.childColumns(), change.row());
            if (!values.contains(null) && !Collections.disjoint(key.childColumns(), change.columns())) {
                Change parent = newRows.get(List.of(schema.table(key.parent()).root(), key.parentColumns(), values));
                newest = parent != null && (newest == null || parent.id() > newest.id()) ? parent : newest;
            }
        }
        return newest;
    }

    private void noteOverwrite(Table table, Change change) {
        Map<String, @Nullable String> before = change.before();
        if (change.source() == Source.JOB && before != null && change.after() != null) {
            // A version or a time alone is shared with every other write to the row.
            List<Change> overwritten = change.columns().stream()
                    .filter(column -> table.columns().stream()
                            .anyMatch(known -> known.name().equals(column) && !known.computed()))
                    .map(column -> updatedValues.get(List.of(identity(table, before), column)))
                    .toList();
            if (!overwritten.isEmpty() && !overwritten.contains(null)) {
                overwriting.put(change.id(), change.joining(overwritten.get(0)));
            }
        }
    }

    /**
     * A job may carry on with a value that the owner gave an older row, such as a status. That row is not the owner's, so the job's
     * transaction goes only if nothing of it would be left.
     */
    private void takeIfWhole(List<Change> transaction) {
        List<Change> parts = new ArrayList<>();
        for (Change change : transaction) {
            parts.add(adopted.getOrDefault(change.id(), overwriting.get(change.id())));
        }
        if (!parts.contains(null) && parts.stream().anyMatch(part -> overwriting.containsKey(part.id()))) {
            parts.forEach(part -> adopted.put(part.id(), part.joining(parts.get(0))));
        }
    }
}
