package dev.greenroom.cleanup.internal.changes;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.greenroom.cleanup.internal.rows.WriteCounts;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes rewound rows without setting off the application's triggers and rules. A session that acts as a replica fires none of them, but
 * checks no foreign key either. Any other disables them for its transaction, which locks their tables for that long.
 */
final class RowWriter {

    private static final String WOULD_FIRE = """
            SELECT format('ALTER TABLE ONLY %s DISABLE %s %I', relation::regclass, kind, name),
                format('ALTER TABLE ONLY %s ENABLE %s %s %I', relation::regclass, CASE enabled WHEN 'A' THEN 'ALWAYS' WHEN 'R' THEN 'REPLICA' END, kind, name)
            FROM (SELECT tgrelid, 'TRIGGER', tgname, tgenabled FROM pg_trigger WHERE NOT tgisinternal AND tgname !~ '^!greenroom'
                UNION ALL SELECT ev_class, 'RULE', rulename, ev_enabled FROM pg_rewrite) firing(relation, kind, name, enabled)
            WHERE relation = ANY (?::text[]::oid[]) AND enabled::text IN ('A', ?)
            """;

    /** For each such constraint, what makes two rows {@code a} and {@code b} collide. */
    private static final String DEFERRABLE = """
            SELECT conrelid, conname, (SELECT string_agg(format('a.%1$I %2$s b.%1$I', attname, coalesce(op, '=')), ' AND ')
                FROM (SELECT attname, (SELECT oprname FROM pg_operator WHERE oid = operator) AS op
                    FROM unnest(conkey, conexclop) k(attnum, operator) JOIN pg_attribute a ON a.attrelid = conrelid AND a.attnum = k.attnum) columns)
            FROM pg_constraint WHERE conrelid = ANY (?::text[]::oid[]) AND condeferrable AND contype IN ('p', 'u', 'x') AND NOT 0 = ANY (conkey)
            """;

    private final SqlSession session;
    private final boolean replica;

    RowWriter(SqlSession session, boolean replica) {
        this.session = session;
        this.replica = replica;
    }

    /** One statement, since foreign keys are checked only at its end. It deletes first, to free unique values. */
    void write(List<RewoundRow> rows) {
        List<String> statements = new ArrayList<>();
        List<Object> parameters = new ArrayList<>();
        for (String kind : List.of("DELETE", "UPDATE", "INSERT")) {
            rows.stream()
                    .filter(row -> row.statement().equals(kind))
                    .collect(groupingBy(row -> List.of(
                            row.table(),
                            kind.equals("INSERT") ? requireNonNull(row.to()).keySet() : Set.of())))
                    .values()
                    .forEach(alike -> statements.add(statement(kind, alike, parameters)));
        }
        List<String> relations = rows.stream()
                .map(row -> String.valueOf(row.table().oid()))
                .distinct()
                .toList();
        List<Map.Entry<String, String>> firing = session.queryWithKeptPlan(
                row -> Map.entry(row.getString(1), row.getString(2)), WOULD_FIRE, relations, replica ? "R" : "O");
        firing.forEach(each -> session.execute(each.getKey()));
        WriteCounts before = replica ? null : WriteCounts.read(session);
        long written = session.executeAsOne(statements, parameters.toArray());
        if (written != rows.size()) {
            throw new IllegalStateException("its earlier values no longer fit their columns");
        }
        if (before != null && WriteCounts.read(session).minus(before).total() != written) {
            throw new IllegalStateException("a cascade would also change rows that are not the test's");
        }
        firing.forEach(each -> session.execute(each.getValue()));
        if (replica) {
            checkDeferrableConstraints(rows, relations);
        }
    }

    private static String statement(String kind, List<RewoundRow> rows, List<Object> parameters) {
        ChangedTable table = rows.get(0).table();
        List<String> columns = table.types().keySet().stream()
                .filter(column -> kind.equals("INSERT")
                        ? requireNonNull(rows.get(0).to()).containsKey(column)
                        : kind.equals("UPDATE") && rows.stream().anyMatch(row -> row.differsIn(List.of(column))))
                .toList();
        ValueList values = new ValueList(
                Stream.concat(
                                columns.stream()
                                        .map(column ->
                                                requireNonNull(table.types().get(column))),
                                Stream.of("tid"))
                        .toList(),
                rows.stream()
                        .map(row -> {
                            List<@Nullable String> texts =
                                    ChangedTable.valuesOf(columns, requireNonNullElse(row.to(), Map.of()));
                            texts.add(row.from() == null ? null : row.place());
                            return texts;
                        })
                        .toList());
        parameters.addAll(values.parameters());
        // A cast cuts a value short if its column has been narrowed since, so such a row is not written.
        String exact = values.source() + " WHERE textin(record_out(ROW("
                + IntStream.range(0, columns.size()).mapToObj(values::value).collect(joining(", "))
                + "))) = textin(record_out(ROW("
                + IntStream.range(0, columns.size()).mapToObj(i -> "v.c" + i).collect(joining(", ")) + ")))";
        String stored = exact + " AND " + table.onlyThis() + " AND t.ctid = " + values.value(columns.size());
        return switch (kind) {
            case "DELETE" -> "DELETE FROM " + table.source() + " USING " + stored;
            case "UPDATE" ->
                "UPDATE " + table.source() + " SET " + values.equalTo("", columns, ", ") + " FROM " + stored;
            default ->
                "INSERT INTO " + table.target() + " ("
                        + columns.stream().map(Table::quote).collect(joining(", "))
                        + ") OVERRIDING SYSTEM VALUE SELECT "
                        + IntStream.range(0, columns.size())
                                .mapToObj(values::value)
                                .collect(joining(", ")) + " FROM " + exact;
        };
    }

    /** PostgreSQL checks these with triggers too. */
    private void checkDeferrableConstraints(List<RewoundRow> rows, List<String> relations) {
        record Constraint(long relation, String name, String collision) {}
        for (Constraint constraint : session.queryWithKeptPlan(
                row -> new Constraint(row.getLong(1), row.getString(2), row.getString(3)), DEFERRABLE, relations)) {
            rows.stream()
                    .filter(row -> row.table().oid() == constraint.relation() && row.to() != null)
                    .findFirst()
                    .ifPresent(row -> {
                        String source = (row.table().throughWhole() ? "" : "ONLY ")
                                + row.table().target();
                        if (session.one(
                                Boolean.class,
                                "SELECT EXISTS (SELECT FROM " + source + " a JOIN " + source
                                        + " b ON a.ctid <> b.ctid AND " + constraint.collision()
                                        + " WHERE age(a.xmin) <= 0)")) {
                            throw new IllegalStateException("it would break the constraint " + constraint.name());
                        }
                    });
        }
    }
}
