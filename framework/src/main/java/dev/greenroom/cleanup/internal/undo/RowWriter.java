package dev.greenroom.cleanup.internal.undo;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.RowText;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.cleanup.internal.rows.ValueList;
import dev.greenroom.cleanup.internal.triggers.Triggers;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.ForeignKey;
import dev.greenroom.database.internal.schema.Reaction;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes rewound rows without setting off the application's triggers and rules. A session that acts as a replica fires none of them, but
 * checks no foreign key either. Any other disables them for its transaction, which locks their tables for that long.
 */
final class RowWriter {

    /** For each such constraint, what makes two rows {@code a} and {@code b} collide. */
    private static final String DEFERRABLE = """
            SELECT conname, (SELECT string_agg(format('a.%1$I %2$s b.%1$I', attname, coalesce(op, '=')), ' AND ')
              FROM (SELECT attname, (SELECT oprname FROM pg_operator WHERE oid = operator) AS op
                    FROM unnest(conkey, conexclop) k(attnum, operator)
                    JOIN pg_attribute a ON a.attrelid = conrelid AND a.attnum = k.attnum) columns)
            FROM pg_constraint
            WHERE conrelid = ?::oid AND condeferrable AND contype IN ('p', 'u', 'x') AND NOT 0 = ANY (conkey)
            """;

    /** Up to here, PostgreSQL's own check of each deleted row costs less than the plans that a change of role throws away. */
    private static final int FEW = 100;

    private final Rows rows;
    private final SqlSession session;
    private final boolean recorded;
    private final Supplier<Boolean> mayActAsReplica;

    RowWriter(Rows rows, boolean recorded, Supplier<Boolean> mayActAsReplica) {
        this.rows = rows;
        this.session = rows.session();
        this.recorded = recorded;
        this.mayActAsReplica = mayActAsReplica;
    }

    /** One statement, since foreign keys are checked only at its end. */
    void write(List<RewoundRow> rewound) {
        List<Object> parameters = new ArrayList<>();
        List<String> statements = statements(rewound, parameters);
        Set<Table> tables = rewound.stream().map(RewoundRow::table).collect(toCollection(LinkedHashSet::new));
        boolean onlyDeletes = rewound.stream().allMatch(RewoundRow::goes);
        boolean plain =
                onlyDeletes && rewound.size() <= FEW && firing(tables, false).isEmpty();
        boolean replica = recorded && !plain && seesAllNeighbours(tables) && mayActAsReplica.get();
        session.queue(replica ? "SET LOCAL session_replication_role = replica" : "SET CONSTRAINTS ALL IMMEDIATE");
        Map<Reaction, Table> firing = firing(tables, replica);
        firing.forEach((reaction, table) -> alter(table, "DISABLE", reaction));
        Set<Long> cascades = replica ? Set.of() : reachedByCascades(tables, onlyDeletes);
        WriteCounts before = WriteCounts.read(session, cascades);
        long written = session.executeAsOne(statements, parameters.toArray());
        if (written != rewound.size()) {
            throw new Refusal(Obstacle.blocked(
                    onlyDeletes
                            ? "a policy let only " + written + " of " + rewound.size() + " rows be deleted from "
                                    + tables
                            : "its earlier values no longer fit their columns"));
        }
        if (WriteCounts.read(session, cascades).minus(before).total()
                != rewound.stream()
                        .filter(row -> cascades.contains(row.table().oid()))
                        .count()) {
            throw new Refusal(
                    Obstacle.blocked("a cascade from " + tables + " would also change rows that are not the test's"));
        }
        firing.forEach((reaction, table) -> alter(
                table,
                switch (reaction.enabled()) {
                    case "A" -> "ENABLE ALWAYS";
                    case "R" -> "ENABLE REPLICA";
                    default -> "ENABLE";
                },
                reaction));
        if (replica) {
            rewound.stream()
                    .filter(row -> row.to() != null && row.table().hasDeferrableKey())
                    .map(RewoundRow::table)
                    .distinct()
                    .forEach(this::checkDeferrableConstraints);
            session.queue("SET LOCAL session_replication_role = origin");
        }
    }

    /** If not, PostgreSQL has to check the foreign keys. */
    private boolean seesAllNeighbours(Set<Table> tables) {
        for (Table table : tables) {
            Stream<Long> neighbours = Stream.concat(
                    table.children().stream().map(ForeignKey::child),
                    table.parents().stream().map(ForeignKey::parent));
            if (neighbours.anyMatch(other -> rows.schema().table(other).access().hidesRows())) {
                return false;
            }
        }
        return true;
    }

    private static Map<Reaction, Table> firing(Set<Table> tables, boolean replica) {
        Map<Reaction, Table> firing = new LinkedHashMap<>();
        for (Table table : tables) {
            for (Reaction reaction : table.reactions()) {
                if (reaction.relation() == table.oid() && Triggers.isForeign(reaction) && reaction.firesIn(replica)) {
                    firing.put(reaction, table);
                }
            }
        }
        return firing;
    }

    private void alter(Table table, String verb, Reaction reaction) {
        session.queue("ALTER TABLE ONLY " + table.sql() + " " + verb + " " + reaction.kind() + " "
                + Table.quote(reaction.name()));
    }

    private Set<Long> reachedByCascades(Set<Table> tables, boolean onlyDeletes) {
        Set<Long> reached = new HashSet<>();
        for (Table table : tables) {
            for (ForeignKey key : table.children()) {
                if (!onlyDeletes || key.onDelete() != ForeignKey.OnDelete.REFUSE) {
                    reached.addAll(rows.schema().table(key.child()).leaves());
                }
            }
        }
        return reached;
    }

    /** Adds their parameters to the list. The deletes come first, to free unique values. */
    static List<String> statements(List<RewoundRow> rewound, List<Object> parameters) {
        List<String> statements = new ArrayList<>();
        for (String kind : List.of("DELETE", "UPDATE", "INSERT")) {
            Map<List<Object>, List<RewoundRow>> alike = new LinkedHashMap<>();
            for (RewoundRow row : rewound) {
                if (row.statement().equals(kind)) {
                    Set<String> columns =
                            kind.equals("INSERT") ? requireNonNull(row.to()).keySet() : Set.of();
                    alike.computeIfAbsent(List.of(row.table(), columns), any -> new ArrayList<>())
                            .add(row);
                }
            }
            alike.values().forEach(some -> statements.add(statement(kind, some, parameters)));
        }
        return statements;
    }

    static String delete(Table table, List<StoredRow> stored, List<Object> parameters) {
        parameters.add(stored.stream().map(row -> row.place().tid()).toList());
        return "DELETE FROM " + Rows.source(table) + " WHERE " + Rows.onlyIn(table) + "t.ctid = ANY (?::text[]::tid[])";
    }

    private static String statement(String kind, List<RewoundRow> alike, List<Object> parameters) {
        Table table = alike.get(0).table();
        if (kind.equals("DELETE")) {
            return delete(table, alike.stream().map(RewoundRow::stored).toList(), parameters);
        }
        List<String> columns = new ArrayList<>();
        List<String> types = new ArrayList<>();
        for (Column column : table.columns()) {
            boolean written = kind.equals("INSERT")
                    ? requireNonNull(alike.get(0).to()).containsKey(column.name())
                    : alike.stream().anyMatch(row -> row.differsIn(List.of(column.name())));
            if (written && !column.computed()) {
                columns.add(column.name());
                types.add(column.declaredType());
            }
        }
        types.add("tid");
        List<List<@Nullable String>> texts = new ArrayList<>();
        for (RewoundRow row : alike) {
            List<@Nullable String> ofRow = RowText.valuesOf(columns, requireNonNull(row.to()));
            ofRow.add(row.from() == null ? null : row.stored().place().tid());
            texts.add(ofRow);
        }
        ValueList values = new ValueList(types, texts);
        parameters.addAll(values.parameters());
        List<String> cast =
                IntStream.range(0, columns.size()).mapToObj(values::value).toList();
        List<String> spelled = IntStream.range(0, columns.size())
                .mapToObj(i -> RowText.spelled(table.column(columns.get(i)), cast.get(i)))
                .toList();
        // A cast cuts a value short if its column has been narrowed since, so such a row is not written.
        String exact = values.source() + " WHERE " + RowText.of(spelled) + " = "
                + RowText.of(IntStream.range(0, columns.size())
                        .mapToObj(i -> "v.c" + i)
                        .toList());
        if (kind.equals("UPDATE")) {
            return "UPDATE " + Rows.source(table) + " SET " + values.equalTo("", columns, ", ") + " FROM " + exact
                    + " AND " + Rows.onlyIn(table) + "t.ctid = " + values.value(columns.size());
        }
        return "INSERT INTO " + table.access().target() + " ("
                + columns.stream().map(Table::quote).collect(joining(", ")) + ") OVERRIDING SYSTEM VALUE SELECT "
                + String.join(", ", cast) + " FROM " + exact;
    }

    /** PostgreSQL checks these with triggers too. */
    private void checkDeferrableConstraints(Table table) {
        String source =
                (table.access().throughRoot() ? "" : "ONLY ") + table.access().target();
        for (List<String> constraint :
                session.query(row -> List.of(row.getString(1), row.getString(2)), DEFERRABLE, table.oid())) {
            if (session.one(
                    Boolean.class,
                    "SELECT EXISTS (SELECT FROM " + source + " a JOIN " + source + " b ON a.ctid <> b.ctid AND "
                            + constraint.get(1) + " WHERE age(a.xmin) <= 0)")) {
                throw new Refusal(Obstacle.blocked("it would break the constraint " + constraint.get(0)));
            }
        }
    }
}
