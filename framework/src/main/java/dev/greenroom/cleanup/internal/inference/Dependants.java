package dev.greenroom.cleanup.internal.inference;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.ledger.Ledger;
import dev.greenroom.cleanup.internal.ledger.Mark;
import dev.greenroom.cleanup.internal.ledger.Source;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.Reference;
import dev.greenroom.cleanup.internal.rows.RowNames;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds other people's rows below recorded ones, or in their place, before the API is asked for a delete that might take them along. */
public final class Dependants {

    private Dependants() {}

    /** {@code own} are changes of one owner. */
    public static List<Obstacle> ofOthers(List<Change> own, Ledger ledger, Rows rows) {
        Deque<List<StoredRow>> parents = new ArrayDeque<>();
        List<Obstacle> obstacles = new ArrayList<>();
        Map<Long, List<Change>> inserts = own.stream()
                .filter(change -> change.isRecorded() && change.isInsert())
                .collect(groupingBy(Change::relation));
        inserts.forEach((relation, some) -> rows.schema().find(relation).ifPresent(table -> {
            if (table.children().isEmpty() && !some.get(0).precedesAReloadOf(table)) {
                return;
            }
            Map<List<@Nullable String>, Change> byKey = new HashMap<>();
            some.forEach(change -> byKey.put(RowNames.identityOf(table, change.row()), change));
            List<StoredRow> present =
                    rows.like(table, some.stream().map(Change::row).toList());
            for (StoredRow row : present) {
                if (requireNonNull(byKey.get(RowNames.identityOf(table, row.values())))
                        .mayBeOfAnotherThan(row)) {
                    obstacles.add(Obstacle.reloaded(row));
                }
            }
            if (!present.isEmpty()) {
                parents.add(present);
            }
        }));
        Set<StoredRow.Place> seen = new HashSet<>();
        parents.forEach(some -> seen.addAll(StoredRow.placesOf(some)));
        while (!parents.isEmpty()) {
            Map<StoredRow.Place, StoredRow> parentOf = childrenOf(parents.remove(), rows);
            parentOf.keySet().removeIf(child -> !seen.add(child));
            StoredRow.byTable(rows.at(parentOf.keySet())).forEach((table, children) -> {
                Set<List<@Nullable String>> going = goingAlong(table, own.get(0).mark(), ledger, rows);
                children.stream()
                        .filter(child -> !going.contains(RowNames.identityOf(table, child.values())))
                        .findFirst()
                        .ifPresentOrElse(
                                child -> obstacles.add(
                                        Obstacle.stillReferenced(requireNonNull(parentOf.get(child.place())), child)),
                                () -> parents.add(children));
            });
        }
        return obstacles;
    }

    /** The rows that refer to some of one table, each with its parent. */
    private static Map<StoredRow.Place, StoredRow> childrenOf(List<StoredRow> parents, Rows rows) {
        Table table = parents.get(0).table();
        Map<StoredRow.Place, StoredRow> parentOf = new HashMap<>();
        for (Reference reference : Reference.to(table, rows.schema())) {
            List<List<@Nullable String>> keys = parents.stream()
                    .map(parent -> parent.valuesOf(reference.parentColumns()))
                    .toList();
            rows.askChildren(reference, table, keys)
                    .get()
                    .forEach(link -> parentOf.put(link.child(), parents.get(link.parent())));
        }
        return parentOf;
    }

    /** The rows of a table that the owner has inserted, or a job of the application. */
    private static Set<List<@Nullable String>> goingAlong(Table table, Mark owner, Ledger ledger, Rows rows) {
        return ledger.changesTo(List.of(table.oid()), rows.session()).stream()
                .filter(change -> change.isInsert()
                        && (change.source() == Source.JOB || change.mark().hasOwnerOf(owner)))
                .map(change -> RowNames.identityOf(table, change.row()))
                .collect(toSet());
    }
}
