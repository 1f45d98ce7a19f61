package dev.greenroom.database.internal.schema;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Names;
import dev.greenroom.support.internal.NearestName;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The tables as one transaction finds them. A description from the {@link Catalog} is used only if the table has not changed since. */
public final class SchemaReader {

    private static final String NAMES = """
            SELECT c.oid, n.nspname, c.relname, pg_table_is_visible(c.oid)
            FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
            WHERE c.relkind IN ('r', 'p') AND n.nspname !~ '^pg_|^information_schema$'
            """;

    private record Name(long oid, String schema, String table, boolean onSearchPath) {
        String qualified() {
            return schema + "." + table;
        }

        String shortest() {
            return onSearchPath ? table : qualified();
        }
    }

    private final SqlSession session;
    private final Catalog catalog;
    private final Map<Long, Optional<Catalog.Entry>> checked = new HashMap<>();

    public SchemaReader(SqlSession session, Catalog catalog) {
        this.session = session;
        this.catalog = catalog;
    }

    /** Finds {@code name} or {@code schema.name}, unquoted, by its exact spelling or else by any. */
    public Table table(String typed) {
        return find(typed).orElseThrow(() -> unknown(typed));
    }

    /** Like {@link #table(String)}, for a table that may not exist. */
    public Optional<Table> find(String typed) {
        Catalog.Entry known = catalog.byTypedName().get(typed);
        if (known != null
                && entry(known.table().oid())
                        .filter(now -> now.stamps().equals(known.stamps()))
                        .isPresent()) {
            return find(known.table().oid());
        }
        List<Name> exact =
                names("AND c.relname = ANY (?::name[])", List.of(typed, typed.substring(typed.indexOf('.') + 1)));
        Optional<Catalog.Entry> found = find(typed, exact)
                .filter(name -> typed.endsWith(name.table()))
                .or(() -> find(typed, names("")))
                .flatMap(name -> entry(name.oid()));
        found.ifPresent(entry -> catalog.byTypedName().put(typed, entry));
        return found.map(Catalog.Entry::table);
    }

    private static Optional<Name> find(String typed, List<Name> names) {
        return Names.match(typed, names.stream().filter(Name::onSearchPath).toList(), Name::table)
                .or(() -> Names.match(typed, names, Name::qualified));
    }

    private IllegalArgumentException unknown(String typed) {
        List<Name> names = names("");
        Function<Name, String> spelling = typed.contains(".") ? Name::qualified : Name::table;
        String nearest = NearestName.to(typed, names.stream().map(spelling).toList());
        return LabelledMessage.of("The database has no table \"" + typed + "\"")
                .line(
                        "Nearest",
                        names.stream()
                                .filter(name -> spelling.apply(name).equals(nearest))
                                .map(Name::shortest)
                                .collect(joining(", ")))
                .action(names.isEmpty() ? "migrate the database first" : fixFor(typed))
                .asIllegalArgument();
    }

    private static String fixFor(String typed) {
        return typed.matches(".*[\"`\\[].*")
                ? "write name or schema.name, without quotes"
                : "correct the name, or write schema.name if the table is not on the search path";
    }

    /** Empty if the table has been dropped. */
    public Optional<Table> find(String schema, String name) {
        return names("AND n.nspname = ? AND c.relname = ?", schema, name).stream()
                .findFirst()
                .map(found -> table(found.oid()));
    }

    /** The table that has this oid now, under whichever name. */
    public Optional<Table> find(long oid) {
        return entry(oid).map(Catalog.Entry::table);
    }

    /** Every table that is not a partition. */
    public List<Table> all() {
        return names("AND NOT c.relispartition").stream()
                .map(name -> table(name.oid()))
                .toList();
    }

    /** The names of {@link #all}, as messages write them. */
    public List<String> tableNames() {
        return names("AND NOT c.relispartition").stream()
                .map(name -> name.schema().equals("public") ? name.table() : name.qualified())
                .toList();
    }

    private List<Name> names(String condition, Object... parameters) {
        return session.query(
                row -> new Name(row.getLong(1), row.getString(2), row.getString(3), row.getBoolean(4)),
                NAMES + condition,
                parameters);
    }

    public Table table(long oid) {
        return find(oid)
                .orElseThrow(() -> new IllegalStateException("The table with the oid " + oid + " has been dropped"));
    }

    /** The table through which a relation's rows are read: the root of its partitions if this user may read that, else itself. */
    public Table wholeTable(long relation) {
        Table own = table(relation);
        Table root = table(own.root());
        return root.access().readable() ? root : own;
    }

    /** Something that follows from a table's description alone, and so is worked out once for as long as that holds. */
    public <T> T derived(Table table, Class<T> type, Supplier<T> derive) {
        Map<Class<?>, Object> derived = entry(table.oid()).orElseThrow().derived();
        Object value = derived.get(type);
        if (value == null) {
            value = derive.get();
            derived.put(type, value);
        }
        return type.cast(value);
    }

    /** Checks several tables, and those that refer to them, with one query. */
    public void prefetchWithChildren(Collection<Long> oids) {
        Set<Long> wanted = new HashSet<>(oids);
        for (long oid : oids) {
            Catalog.Entry known = catalog.entry(oid);
            if (known != null) {
                known.table().children().forEach(key -> wanted.add(key.child()));
            }
        }
        check(wanted);
    }

    /** Checks a table and all that it is known to refer to, directly or not, with one query. */
    public void prefetchWithAncestors(String typed) {
        Catalog.Entry first = catalog.byTypedName().get(typed);
        Set<Long> wanted = new HashSet<>();
        Deque<Long> next = new ArrayDeque<>(
                first == null ? List.of() : List.of(first.table().oid()));
        while (!next.isEmpty()) {
            Catalog.Entry known = catalog.entry(next.remove());
            if (known != null && wanted.add(known.table().oid())) {
                known.table().parents().forEach(key -> next.add(key.parent()));
            }
        }
        check(wanted);
    }

    private Optional<Catalog.Entry> entry(long oid) {
        if (!checked.containsKey(oid)) {
            check(Set.of(oid));
        }
        return requireNonNull(checked.get(oid));
    }

    private void check(Set<Long> oids) {
        TableQueries queries = new TableQueries(session);
        Map<Long, Catalog.@Nullable Entry> known = new HashMap<>();
        Set<Long> relations = new HashSet<>();
        for (long oid : oids) {
            if (!checked.containsKey(oid)) {
                Catalog.Entry entry = catalog.entry(oid);
                known.put(oid, entry);
                relations.addAll(entry == null ? Set.of() : entry.stamps().keySet());
            }
        }
        Map<Long, String> stamps = relations.isEmpty() ? Map.of() : queries.stamps(relations);
        if (known.values().stream()
                .anyMatch(entry -> entry != null
                        && !stamps.entrySet().containsAll(entry.stamps().entrySet()))) {
            // Its neighbours' foreign keys name its columns too.
            catalog.clear();
            checked.clear();
            known.replaceAll((oid, stale) -> null);
        }
        known.forEach((oid, entry) -> {
            Optional<Catalog.Entry> current = entry != null ? Optional.of(entry) : queries.describe(oid);
            if (entry == null) {
                current.ifPresent(catalog::put);
            }
            checked.put(oid, current);
        });
    }

    /** The limits of a table's columns, by name. */
    public Map<String, ColumnLimits> limitsOf(Table table) {
        return ColumnLimits.read(session, table);
    }

    /** Whether no two rows can have the same value in this column. */
    public boolean isUnique(Table table, Column column) {
        return session.one(Boolean.class, """
                SELECT EXISTS (SELECT FROM pg_index i JOIN pg_attribute a ON a.attrelid = i.indrelid AND a.attnum = i.indkey[0]
                  WHERE i.indrelid = ?::oid AND i.indisunique AND i.indnkeyatts = 1 AND i.indpred IS NULL AND a.attname = ?)
                """, table.oid(), column.name());
    }
}
