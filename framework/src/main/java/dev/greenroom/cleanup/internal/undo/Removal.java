package dev.greenroom.cleanup.internal.undo;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.ledger.Source;
import dev.greenroom.cleanup.internal.rows.RowNames;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rows that were removed together without proof, with the test's rows that they refer to, as far as they are still missing.
 *
 * @param number what the command {@code restore} knows it by
 */
public record Removal(long number, List<Change> deletions) {

    /** Oldest first. */
    public static List<Removal> among(List<Change> deletions, Rows rows) {
        Map<Long, List<Change>> byNumber = new LinkedHashMap<>();
        Set<Long> present = new HashSet<>();
        deletions.stream().collect(groupingBy(Change::relation)).forEach((relation, some) -> {
            Table table = rows.schema()
                    .find(relation)
                    .filter(found -> found.access().allows("SELECT"))
                    .orElse(null);
            Set<List<@Nullable String>> identities = table == null
                    ? Set.of()
                    : rows.like(table, some.stream().map(Change::row).toList()).stream()
                            .map(row -> RowNames.identityOf(table, row.values()))
                            .collect(toSet());
            some.stream()
                    .filter(change -> table == null || identities.contains(RowNames.identityOf(table, change.row())))
                    .forEach(change -> present.add(change.id()));
        });
        for (Change deletion : deletions) {
            if (!present.contains(deletion.id())) {
                byNumber.computeIfAbsent(deletion.transaction(), any -> new ArrayList<>())
                        .add(deletion);
            }
        }
        List<Removal> removals = new ArrayList<>();
        byNumber.forEach((number, some) -> {
            if (some.stream().anyMatch(change -> change.source() != Source.SEEDER)) {
                removals.add(new Removal(number, some));
            }
        });
        return removals;
    }

    /** The application's triggers fire, as they did for the deletion. */
    public void putBack(Rows rows) {
        List<RewoundRow> rewound = new ArrayList<>();
        for (Change deletion : deletions) {
            RewoundRow row = new RewoundRow(rows.schema().table(deletion.relation()), null);
            row.undo(deletion, deletion.row());
            rewound.add(row);
            LargeObjects.putBack(row.table(), deletion.row(), rows.session());
        }
        List<Object> parameters = new ArrayList<>();
        List<String> statements = RowWriter.statements(rewound, parameters);
        if (rows.session().executeAsOne(statements, parameters.toArray()) != rewound.size()) {
            throw new IllegalStateException("the rows no longer fit their tables");
        }
    }

    /** Such as "line (id=4), and the test's product (id=7)". */
    public String describe(Rows rows) {
        String needed = names(rows, true);
        return names(rows, false) + (needed.isEmpty() ? "" : ", with the test's " + needed);
    }

    private String names(Rows rows, boolean seeded) {
        List<String> names = deletions.stream()
                .filter(change -> (change.source() == Source.SEEDER) == seeded)
                .map(change -> RowNames.describe(rows.schema().table(change.relation()), change.row()))
                .toList();
        return names.stream().limit(5).collect(joining(", "))
                + (names.size() > 5 ? " and " + (names.size() - 5) + " more" : "");
    }
}
