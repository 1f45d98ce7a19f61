package dev.greenroom.seed.internal.graph;

import static java.util.stream.Collectors.joining;

import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.rules.Check;
import dev.greenroom.database.internal.rules.TableRules;
import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.Table;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Finds rows that new ones can refer to. */
record ExistingRows(SqlSession session) {

    Optional<Draft> find(TableRules rules, Map<String, @Nullable String> key) {
        return oldest(rules, key, List.of(), 1).stream().findFirst();
    }

    /** The rows that have these values and pass these checks. The oldest come first, since a newer one may be another test's. */
    List<Draft> oldest(TableRules rules, Map<String, @Nullable String> values, List<Check> checks, int limit) {
        Table table = rules.table();
        if (!table.access().readable()) {
            return List.of();
        }
        StringJoiner conditions = new StringJoiner(" AND ").setEmptyValue("true");
        List<Object> parameters = new ArrayList<>();
        values.forEach((name, value) -> {
            Column column = table.column(name);
            conditions.add(column.sql() + (value == null ? " IS NULL" : " = ?::text::" + column.type()));
            Optional.ofNullable(value).ifPresent(parameters::add);
        });
        checks.forEach(check -> conditions.add("(" + check.condition().forJdbc() + ") IS NOT FALSE"));
        String sql = "SELECT "
                + table.columns().stream()
                        .map(column -> column.sql() + "::text")
                        .collect(joining(", "))
                + " FROM " + (table.partitioned() ? "" : "ONLY ") + table.sql() + " found WHERE " + conditions
                + " ORDER BY age(found.xmin) DESC"
                + table.key().stream()
                        .map(column -> ", found." + Table.quote(column))
                        .collect(joining()) + " LIMIT " + limit;
        return session.query(row -> draftOf(rules, row), sql, parameters.toArray());
    }

    private static Draft draftOf(TableRules rules, ResultSet row) throws SQLException {
        Draft draft = new Draft(rules, true, () -> "");
        int index = 1;
        for (Cell cell : draft.cells.values()) {
            cell.settle(row.getString(index++), Cell.Origin.EXISTING_ROW);
        }
        return draft;
    }
}
