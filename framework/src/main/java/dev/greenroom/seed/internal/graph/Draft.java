package dev.greenroom.seed.internal.graph;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.database.internal.rules.Check;
import dev.greenroom.database.internal.rules.ColumnRules;
import dev.greenroom.database.internal.rules.Expression;
import dev.greenroom.database.internal.rules.ParentKey;
import dev.greenroom.database.internal.rules.TableRules;
import dev.greenroom.database.internal.rules.UniqueKey;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.seed.internal.values.OpenRow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A row of the graph: one to insert, or one that exists and that others refer to. */
final class Draft {

    final TableRules rules;
    final boolean exists;
    final Map<String, Cell> cells = new LinkedHashMap<>();
    final Map<ParentKey, Draft> parents = new LinkedHashMap<>();

    /** What goes before a column's name to reach it from the seeded row, such as {@code customer.}. */
    final Supplier<String> path;

    /** Whether the test gave values for it. */
    boolean described;

    Draft(TableRules rules, boolean exists, Supplier<String> path) {
        this.rules = rules;
        this.exists = exists;
        this.path = path;
        for (ColumnRules column : rules.columns().values()) {
            Cell cell = new Cell(this, column.name());
            cells.put(column.name(), cell);
            Optional.ofNullable(column.computed())
                    .flatMap(Expression::constant)
                    .or(() -> rules.checksOf(column.name()).stream()
                            .filter(any -> column.notNull())
                            .flatMap(check -> check.condition().requiredConstant().stream())
                            .findFirst())
                    .ifPresent(constant -> cell.settle(constant, Cell.Origin.PINNED));
        }
    }

    Table table() {
        return rules.table();
    }

    Cell cell(String column) {
        return requireNonNull(cells.get(column));
    }

    void link(ParentKey key, Draft parent) {
        for (String column : key.columns()) {
            Cell theirs = parent.cell(key.parentColumnOf(column));
            // An existing row was found by these values, which the test may have spelled another way.
            if (!parent.exists && cell(column).contradicts(theirs)) {
                throw Description.conflict(table(), column);
            }
            cell(column).join(theirs);
        }
        parents.put(key, parent);
    }

    /** The values that a key has so far, by the parent's columns. */
    Map<String, @Nullable String> valuesOf(ParentKey key) {
        Map<String, @Nullable String> values = new LinkedHashMap<>();
        key.columns().stream()
                .filter(column -> !cell(column).isOpen())
                .forEach(column -> values.put(key.parentColumnOf(column), cell(column).value));
        return values;
    }

    boolean isLinked(String column) {
        return parents.keySet().stream().anyMatch(key -> key.columns().contains(column));
    }

    /** Whether the column is going to have a value. */
    boolean isFilled(String column) {
        Cell cell = cell(column);
        return cell.isOpen() ? rules.column(column).notNull() || cell.isShared() : cell.value != null;
    }

    /** Whether a check tells these columns from those, as {@code sender <> recipient} does. */
    boolean contrasts(List<String> these, List<String> those) {
        return rules.checks().stream()
                .anyMatch(check -> !Collections.disjoint(check.columns(), these)
                        && !Collections.disjoint(check.columns(), those)
                        && check.definition().sql().matches("(?s).*( <>? | > | IS DISTINCT |\\(NOT ).*"));
    }

    /** The keys to the same table as this one, whose rows a check tells from its own. */
    List<ParentKey> rivalsOf(ParentKey key) {
        return parents.keySet().stream()
                .filter(other -> other.parent() == key.parent()
                        && contrasts(key.columnsOutside(other.columns()), other.columnsOutside(key.columns())))
                .toList();
    }

    Map<String, @Nullable String> knownValues() {
        Map<String, @Nullable String> known = new LinkedHashMap<>();
        cells.forEach((column, cell) -> {
            if (!cell.isOpen() && rules.column(column).computed() == null) {
                known.put(column, cell.value);
            }
        });
        return known;
    }

    OpenRow toFill(Map<String, @Nullable String> known, List<UniqueKey> uniqueKeys) {
        List<Check> checks = new ArrayList<>(rules.checks());
        cells.forEach((column, cell) -> checks.addAll(cell.checksFor(this, column)));
        return new OpenRow(
                rules,
                known,
                cells.keySet().stream()
                        .filter(column -> cell(column).isShared())
                        .collect(toSet()),
                checks,
                uniqueKeys);
    }
}
