package dev.greenroom.seed.internal.graph;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.rules.ColumnRules;
import dev.greenroom.database.internal.rules.ParentKey;
import dev.greenroom.database.internal.rules.RuleReader;
import dev.greenroom.database.internal.rules.UniqueKey;
import dev.greenroom.database.internal.schema.SchemaReader;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.seed.internal.values.CheckQueries;
import dev.greenroom.seed.internal.values.FakeValues;
import dev.greenroom.seed.internal.values.ValueSearch;
import dev.greenroom.support.internal.json.ApplicationJson;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Inserts a row and all that it needs, parents first.
 *
 * @param <R> a stored row
 */
public final class GraphInsert<R> {

    private record Link(Draft child, ParentKey key, Draft parent) {}

    private final SeedingTools tools;
    private final RowStore<R> store;
    private final List<Link> waiting = new ArrayList<>();
    private final List<Link> setAfterwards = new ArrayList<>();
    private final Map<Draft, R> stored = new LinkedHashMap<>();
    private boolean deferred;

    public GraphInsert(
            Table table,
            SqlSession session,
            SchemaReader schema,
            FakeValues fake,
            Set<Long> lookupTables,
            RowStore<R> store) {
        this.tools = new SeedingTools(
                table, session, new RuleReader(session, schema), new CheckQueries(session), fake, lookupTables);
        this.store = store;
    }

    /** A value that is a row must be a {@link GivenRow}. */
    public R run(Map<String, ?> values, ApplicationJson json) {
        List<Draft> rows = RowGraph.plan(Description.of(values, tools, json), tools);
        rows.forEach(row -> row.parents.forEach((key, parent) -> {
            if (rows.contains(parent) && !parent.equals(row)) {
                waiting.add(new Link(row, key, parent));
            }
        }));
        while (stored.size() < rows.size()) {
            rows.stream()
                    .filter(row -> !stored.containsKey(row)
                            && waiting.stream().noneMatch(link -> link.child().equals(row)))
                    .findFirst()
                    .ifPresentOrElse(this::insert, this::breakACircle);
        }
        setAfterwards.forEach(this::close);
        try {
            tools.session().execute("SET CONSTRAINTS ALL IMMEDIATE");
        } catch (SqlFailure e) {
            Draft culprit = rows.stream()
                    .filter(row -> !row.rules.columnsOf(e.constraint()).isEmpty())
                    .findFirst()
                    .orElse(rows.get(0));
            throw explained(new InsertFailure(tools.table(), e, List.of()), culprit);
        }
        return requireNonNull(stored.get(rows.get(0)));
    }

    private void breakACircle() {
        List<Link> circle = waiting.stream()
                .filter(link -> leadsTo(link.parent(), link.child(), new HashSet<>()))
                .toList();
        Link link = circle.stream()
                .filter(each -> each.key().deferrable())
                .findFirst()
                .or(() -> circle.stream()
                        .filter(each -> !nullableColumns(each).isEmpty())
                        .findFirst())
                .orElseThrow(() -> tools.refusal("the foreign keys "
                                + circle.stream()
                                        .map(each -> "\"" + each.key().name() + "\"")
                                        .collect(joining(", "))
                                + " form a circle, and none of them is deferrable or nullable")
                        .action("give an existing row for "
                                + SeedingTools.paths(
                                        circle.get(0).child(),
                                        circle.get(0).key().columns()) + ", or make one of the keys DEFERRABLE")
                        .asIllegalState());
        waiting.remove(link);
        if (!link.key().deferrable()) {
            setAfterwards.add(link);
        } else if (!deferred) {
            tools.session().execute("SET CONSTRAINTS ALL DEFERRED");
            deferred = true;
        }
    }

    private boolean leadsTo(Draft from, Draft to, Set<Draft> seen) {
        return from.equals(to)
                || (seen.add(from)
                        && waiting.stream()
                                .anyMatch(link -> link.child().equals(from) && leadsTo(link.parent(), to, seen)));
    }

    /** Those that no other key of the row needs meanwhile. */
    private static List<String> nullableColumns(Link link) {
        Draft row = link.child();
        return link.key().columns().stream()
                .filter(column -> !row.rules.column(column).notNull()
                        && !row.table().key().contains(column)
                        && row.parents.keySet().stream()
                                        .filter(key -> key.columns().contains(column))
                                        .count()
                                == 1)
                .toList();
    }

    private void insert(Draft row) {
        List<String> later = setAfterwards.stream()
                .filter(link -> link.child().equals(row))
                .flatMap(link -> nullableColumns(link).stream())
                .toList();
        row.cells.keySet().stream()
                .filter(column -> row.isLinked(column) && row.cell(column).isOpen() && !later.contains(column))
                .forEach(column -> reserve(row.cell(column)));

        Map<String, @Nullable String> values = row.knownValues();
        later.forEach(column -> values.put(column, null));
        // A generated value in a key without a parent would refer to nothing.
        row.cells.keySet().stream()
                .filter(column -> row.rules.isReference(column)
                        && !row.isFilled(column)
                        && row.rules.column(column).computed() == null)
                .forEach(column -> values.put(column, null));
        orderRivals(row, values);
        Map<String, @Nullable String> chosen =
                tools.choose(row, row.toFill(new LinkedHashMap<>(values), keysAtRisk(row)), ValueSearch::all);
        values.putAll(chosen);

        R result = writing(row, () -> store.insert(row.table(), values));
        stored.put(row, result);
        waiting.removeIf(link -> link.parent().equals(row));
        row.cells.forEach((column, cell) -> {
            if (cell.isShared() && !later.contains(column)) {
                cell.settle(store.text(result, column), cell.isOpen() ? Cell.Origin.GENERATED : cell.origin);
            }
        });
    }

    /** In a circle, a row needs its parent's key before the parent is inserted. */
    private void reserve(Cell cell) {
        Cell.Place source = cell.places.stream()
                .filter(place -> !place.row().isLinked(place.column()))
                .findFirst()
                .orElse(cell.places.get(0));
        Draft row = source.row();
        ColumnRules column = row.rules.column(source.column());
        Optional<String> drawn = tools.checks().defaultOf(column);
        if (drawn.isPresent()) {
            cell.settle(drawn.get(), Cell.Origin.GENERATED);
        } else {
            cell.settle(
                    tools.choose(
                                    row,
                                    row.toFill(row.knownValues(), row.rules.uniqueKeys()),
                                    search -> search.valuesOf(List.of(column.name())))
                            .get(column.name()),
                    Cell.Origin.GENERATED);
        }
    }

    /** A check such as {@code a < b} may want two made parents the other way round. */
    private void orderRivals(Draft row, Map<String, @Nullable String> values) {
        row.parents.forEach((key, parent) -> {
            for (ParentKey rival : row.rivalsOf(key)) {
                boolean interchangeable = key.parentColumns().equals(rival.parentColumns())
                        && Stream.of(parent, requireNonNull(row.parents.get(rival)))
                                .noneMatch(each -> each.described || each.exists);
                if (interchangeable && !tools.checks().pass(row.table(), values, row.rules.checks())) {
                    IntStream.range(0, key.columns().size())
                            .forEach(i -> values.put(
                                    key.columns().get(i),
                                    values.put(
                                            rival.columns().get(i),
                                            values.get(key.columns().get(i)))));
                }
            }
        });
    }

    /** A key cannot conflict if it has a new default in it, or a new parent that no other row of the table has yet. */
    private List<UniqueKey> keysAtRisk(Draft row) {
        boolean first = stored.keySet().stream()
                .noneMatch(other -> other.table().root() == row.table().root());
        return row.rules.uniqueKeys().stream()
                .filter(key -> key.equalColumns().stream()
                        .noneMatch(column -> row.cell(column).isOpen()
                                ? row.rules.column(column).hasUniqueDefault()
                                : first
                                        && row.isLinked(column)
                                        && row.cell(column).origin != Cell.Origin.EXISTING_ROW
                                        && row.cell(column).identifiesANewRow()))
                .toList();
    }

    private void close(Link link) {
        Map<String, @Nullable String> values = new LinkedHashMap<>();
        nullableColumns(link).forEach(column -> values.put(column, link.child().cell(column).value));
        stored.put(
                link.child(),
                writing(link.child(), () -> store.update(requireNonNull(stored.get(link.child())), values)));
    }

    private R writing(Draft row, Supplier<R> write) {
        try {
            return write.get();
        } catch (InsertFailure e) {
            throw explained(e, row);
        }
    }

    private InsertFailure explained(InsertFailure refused, Draft row) {
        SqlFailure failure = refused.failure();
        List<String> columns =
                failure.column() == null ? row.rules.columnsOf(failure.constraint()) : List.of(failure.column());
        Optional<ParentKey> key = row.rules.parentKeys().stream()
                .filter(each -> each.name().equals(failure.constraint()))
                .findFirst();
        if (key.isPresent()) {
            String parent = row.path.get() + tools.nameOf(key.get(), row) + ".";
            return refused.of(
                    tools.table(),
                    "give the key of an existing row for " + SeedingTools.paths(row, columns)
                            + ", or have that row made by giving "
                            + key.get().parentColumns().stream()
                                    .map(column -> "\"" + parent + column + "\"")
                                    .collect(joining(", ")));
        }
        if (!columns.isEmpty()) {
            return refused.of(tools.table(), "give another value for " + SeedingTools.paths(row, columns));
        }
        return refused.of(
                tools.table(),
                row.path.get().isEmpty()
                        ? ""
                        : "give the values that " + row.table() + " needs, as \"" + row.path.get() + "<column>\"");
    }
}
