package dev.greenroom.seed.internal.graph;

import dev.greenroom.database.internal.rules.Check;
import dev.greenroom.database.internal.rules.ParentKey;
import dev.greenroom.database.internal.rules.TableRules;
import dev.greenroom.database.internal.rules.UniqueKey;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out which rows one row needs. Each table gets one, unless a constraint or the test's values call for another. */
final class RowGraph {

    private record OpenKey(Draft row, ParentKey key) {}

    /** Only keys that can never be closed get this far. */
    private static final int MOST_ROWS = 500;

    private static final int MOST_LOOKED_AT = 500;

    private static final Pattern LIST = Pattern.compile(" = (ANY |'|\\d)");

    private final SeedingTools tools;
    private final ExistingRows existing;
    private final List<Draft> rows = new ArrayList<>();
    private final Map<Description, Draft> described = new HashMap<>();
    private final Set<OpenKey> leftToTheDatabase = new HashSet<>();
    private final Set<OpenKey> defaultsTried = new HashSet<>();
    private final Set<Draft> checksAsked = new HashSet<>();

    private RowGraph(SeedingTools tools) {
        this.tools = tools;
        this.existing = new ExistingRows(tools.session());
    }

    /** The rows to insert, of which the described one is the first. */
    static List<Draft> plan(Description description, SeedingTools tools) {
        RowGraph graph = new RowGraph(tools);
        graph.addDescribed(description, () -> "");
        while (graph.closeAKey()) {
            if (graph.rows.size() > MOST_ROWS) {
                throw tools.refusal("its parents need further parents without end")
                        .action("give an existing row for one of the foreign keys")
                        .asIllegalState();
            }
        }
        // A lookup table's row may have brought the key of a parent, such as its tenant, that was going to be made.
        return graph.rows.stream()
                .filter(row -> !row.exists
                        && (row.described
                                || row.cells.keySet().stream()
                                        .noneMatch(column -> row.cell(column).origin == Cell.Origin.EXISTING_ROW
                                                && new Cell.Place(row, column).identifies())))
                .toList();
    }

    private Draft addDescribed(Description description, Supplier<String> path) {
        Draft row = add(description.rules, description.values, path);
        row.described = true;
        described.put(description, row);
        description.parents.forEach((key, parent) -> {
            if (description.values.keySet().containsAll(key.columns())) {
                throw LabelledMessage.of("The values give both the key of \"" + tools.nameOf(key, row)
                                + "\" and columns of that row")
                        .action("give the key to use an existing row, or the columns to make one")
                        .asIllegalArgument();
            }
            if (tools.isLookupTable(parent.rules.table())) {
                row.link(key, lookUp(row, key, parent));
            } else {
                Draft same = described.get(parent);
                row.link(key, same == null ? addDescribed(parent, pathTo(row, key)) : same);
            }
        });
        return row;
    }

    private Draft add(TableRules rules, Map<String, @Nullable String> values, Supplier<String> path) {
        Draft row = new Draft(rules.partitionsDisagree() ? partitionFor(rules, values) : rules, false, path);
        values.forEach((column, value) -> row.cell(column).settle(value, Cell.Origin.GIVEN));
        rows.add(row);
        return row;
    }

    private TableRules partitionFor(TableRules rules, Map<String, @Nullable String> values) {
        return tools.rules().partitionsOf(rules.table()).entrySet().stream()
                .filter(partition -> tools.checks().pass(rules.table(), values, List.of(partition.getValue())))
                .findFirst()
                .map(partition -> tools.rules().of(partition.getKey()))
                .orElse(rules);
    }

    private Supplier<String> pathTo(Draft child, ParentKey key) {
        return () -> child.path.get() + tools.nameOf(key, child) + ".";
    }

    /** What is known comes first, so that the rows which are made afterwards agree with it. False once no key needs a parent. */
    private boolean closeAKey() {
        List<OpenKey> open = rows.stream()
                .filter(row -> !row.exists)
                .flatMap(row -> row.rules.parentKeys().stream()
                        .filter(key -> !row.parents.containsKey(key))
                        .map(key -> new OpenKey(row, key)))
                .filter(key -> !leftToTheDatabase.contains(key)
                        && !key.row().valuesOf(key.key()).containsValue(null)
                        && !isComputed(key))
                .toList();
        return closeFirst(
                        open,
                        key -> key.row().valuesOf(key.key()).size()
                                == key.key().columns().size(),
                        this::useNamedRow)
                || closeFirst(open, key -> hasDefaults(key) && !defaultsTried.contains(key), this::useDefaultRow)
                || closeFirst(
                        open,
                        key -> isNeeded(key)
                                && tools.isLookupTable(parentOf(key).table()),
                        this::supply)
                || closeFirst(
                        open,
                        key -> isNeeded(key) && !key.row().valuesOf(key.key()).isEmpty(),
                        this::supply)
                || closeFirst(open, RowGraph::isNeeded, this::supply)
                || closeFirst(
                        open, key -> !checksAsked.contains(key.row()), key -> supplyWhatChecksNeed(key.row(), open));
    }

    private static boolean closeFirst(List<OpenKey> open, Predicate<OpenKey> applies, Consumer<OpenKey> close) {
        Optional<OpenKey> first = open.stream().filter(applies).findFirst();
        first.ifPresent(close);
        return first.isPresent();
    }

    private static boolean isComputed(OpenKey open) {
        return open.key().columns().stream()
                .anyMatch(column -> open.row().rules.column(column).computed() != null
                        && open.row().cell(column).isOpen());
    }

    /** PostgreSQL does not check a key that has a null in it. */
    private static boolean isNeeded(OpenKey open) {
        Stream<String> columns = open.key().columns().stream();
        return open.key().matchFull() ? columns.anyMatch(open.row()::isFilled) : columns.allMatch(open.row()::isFilled);
    }

    private static boolean hasDefaults(OpenKey open) {
        return open.key().columns().stream()
                .allMatch(column -> !open.row().cell(column).isOpen()
                        || (open.row().rules.column(column).defaultValue() != null
                                && !open.row().rules.column(column).hasUniqueDefault()
                                && !open.row().cell(column).identifiesANewRow()));
    }

    private TableRules parentOf(OpenKey open) {
        return tools.rules().of(open.key().parent());
    }

    private void useNamedRow(OpenKey open) {
        Draft row = open.row();
        Optional<Draft> planned = candidates(open)
                .filter(parent -> !parent.exists
                        && parent.knownValues()
                                .entrySet()
                                .containsAll(row.valuesOf(open.key()).entrySet()))
                .findFirst();
        Optional<Draft> found = planned.or(() -> existing.find(parentOf(open), row.valuesOf(open.key())));
        if (found.isPresent()) {
            row.link(open.key(), found.get());
            adopt(found.get());
        } else if (isMadeByTheTest(open)) {
            supply(open);
        } else {
            leftToTheDatabase.add(open); // this user may not see the row
        }
    }

    /** A key that the test gave names an existing row, unless it is that of a row which the test described. */
    private static boolean isMadeByTheTest(OpenKey open) {
        return open.key().columns().stream()
                        .map(open.row()::cell)
                        .anyMatch(cell -> cell.origin == Cell.Origin.PINNED || cell.identifiesANewRow())
                || (open.row().rules.isUnique(open.key().columns())
                        && open.row().described
                        && !open.row().path.get().isEmpty());
    }

    /** The ancestors of a row that the test gave are the ones that other paths to their tables lead to. */
    private void adopt(Draft row) {
        if (!row.exists) {
            return;
        }
        rows.add(row);
        for (ParentKey key : row.rules.parentKeys()) {
            if (!row.valuesOf(key).containsValue(null)
                    && rows.stream().noneMatch(other -> other.table().oid() == key.parent())) {
                existing.find(tools.rules().of(key.parent()), row.valuesOf(key)).ifPresent(this::adopt);
            }
        }
    }

    private void useDefaultRow(OpenKey open) {
        defaultsTried.add(open);
        Map<String, @Nullable String> values = open.row().valuesOf(open.key());
        open.key()
                .columns()
                .forEach(column -> values.computeIfAbsent(
                        open.key().parentColumnOf(column),
                        any -> tools.checks()
                                .defaultOf(open.row().rules.column(column))
                                .orElse(null)));
        if (values.size() == open.key().columns().size()) {
            existing.find(parentOf(open), values)
                    .ifPresentOrElse(parent -> open.row().link(open.key(), parent), () -> supply(open));
        }
    }

    /** A check may ask for a key that could be null, as in "exactly one of these two". */
    private void supplyWhatChecksNeed(Draft row, List<OpenKey> open) {
        checksAsked.add(row);
        List<OpenKey> own = open.stream().filter(key -> key.row().equals(row)).toList();
        List<String> checked = own.stream()
                .flatMap(key -> key.key().columns().stream())
                .filter(column -> !row.isFilled(column)
                        && row.rules.checks().stream()
                                .anyMatch(check -> check.columns().contains(column)))
                .toList();
        if (!checked.isEmpty()) {
            Map<String, @Nullable String> values =
                    tools.choose(row, row.toFill(row.knownValues(), List.of()), search -> search.valuesOf(checked));
            own.stream()
                    .filter(key -> key.key().columns().stream()
                            .anyMatch(column -> checked.contains(column) && values.get(column) != null))
                    .forEach(this::supply);
        }
    }

    private void supply(OpenKey open) {
        Draft row = open.row();
        ParentKey key = open.key();
        TableRules rules = parentOf(open);
        row.link(
                key,
                candidates(open)
                        .filter(parent -> suits(parent, open))
                        .min(Comparator.comparing(parent -> !isJoined(parent, open)))
                        .or(() -> tools.isLookupTable(rules.table())
                                ? Optional.of(lookUp(row, key, null))
                                : listedRow(open))
                        .orElseGet(() -> add(rules, Map.of(), pathTo(row, key))));
    }

    private Stream<Draft> candidates(OpenKey open) {
        Table parent = parentOf(open).table();
        return rows.stream()
                .filter(row -> row.table().oid() == parent.oid()
                        || (parent.partitioned()
                                && parent.relations().contains(row.table().oid())));
    }

    private static boolean isJoined(Draft parent, OpenKey open) {
        return open.key().columns().stream()
                .allMatch(column ->
                        open.row().cell(column).equals(parent.cell(open.key().parentColumnOf(column))));
    }

    private boolean suits(Draft parent, OpenKey open) {
        Draft row = open.row();
        ParentKey key = open.key();
        if (isJoined(parent, open)) {
            return true;
        }
        boolean taken = parent.exists
                ? !fits(row, key, parent)
                : row.rules.isUnique(key.columns())
                        && rows.stream().anyMatch(other -> parent.equals(other.parents.get(key)));
        boolean rival = row.rivalsOf(key).stream().anyMatch(other -> parent.equals(row.parents.get(other)));
        boolean itself = parent.equals(row)
                && (!isNeeded(open) || row.contrasts(key.columnsOutside(key.parentColumns()), key.parentColumns()));
        return !taken
                && !rival
                && !itself
                && key.columns().stream().allMatch(column -> {
                    Cell theirs = parent.cell(key.parentColumnOf(column));
                    return (theirs.isOpen() || theirs.value != null)
                            && row.cell(column).canJoin(theirs);
                });
    }

    /** If a check or the partitions allow only a few keys, rows with those keys mostly exist. */
    private Optional<Draft> listedRow(OpenKey open) {
        ParentKey key = open.key();
        boolean listed = key.columns().size() == 1
                && open.row().rules.checksOf(key.columns().get(0)).stream()
                        .anyMatch(
                                check -> LIST.matcher(check.definition().sql()).find());
        Optional<Draft> found = listed ? findFor(open.row(), key, Map.of()) : Optional.empty();
        found.ifPresent(rows::add);
        return found;
    }

    private Draft lookUp(Draft row, ParentKey key, @Nullable Description description) {
        Table table = tools.rules().of(key.parent()).table();
        if (description != null && !description.parents.isEmpty()) {
            throw LabelledMessage.of("A path cannot reach through " + table + ", which is a lookup table")
                    .action("give that table's own columns, or its key")
                    .asIllegalArgument();
        }
        Draft found = findFor(row, key, description == null ? Map.of() : description.values)
                .orElseThrow(() -> tools.refusal("the lookup table " + table + " has no row that fits \""
                                + row.path.get() + tools.nameOf(key, row) + "\"")
                        .action("add the row, or take the table out of greenroom.database.lookup-tables")
                        .asIllegalState());
        rows.add(found);
        return found;
    }

    private Optional<Draft> findFor(Draft row, ParentKey key, Map<String, @Nullable String> wanted) {
        Map<String, @Nullable String> values = row.valuesOf(key);
        values.putAll(wanted);
        List<Check> checks = new ArrayList<>();
        key.columns()
                .forEach(column ->
                        row.rules.checksOf(column).forEach(check -> checks.add(check.on(key.parentColumnOf(column)))));
        return existing.oldest(tools.rules().of(key.parent()), values, checks, MOST_LOOKED_AT).stream()
                .filter(parent -> fits(row, key, parent))
                .findFirst();
    }

    /** Whether the row passes its checks and unique keys with this existing parent, as far as its values are known. */
    private boolean fits(Draft row, ParentKey key, Draft parent) {
        Map<String, @Nullable String> values = row.knownValues();
        key.columns().forEach(column -> values.put(column, parent.cell(key.parentColumnOf(column)).value));
        List<Check> checks = Stream.concat(
                        row.rules.checks().stream(),
                        row.rules.uniqueKeys().stream().map(UniqueKey::isFree))
                .filter(check -> values.keySet().containsAll(check.columns())
                        && !Collections.disjoint(check.columns(), key.columns()))
                .toList();
        return checks.isEmpty() || tools.checks().pass(row.table(), values, checks);
    }
}
