package dev.greenroom.cleanup.internal.triggers;

import static java.util.stream.Collectors.joining;

import dev.greenroom.cleanup.internal.rows.RunTag;
import dev.greenroom.database.internal.Database;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * Keeps the triggers on the tables of one application, for one run. A schema is the application's if it is on the search path, if one
 * that is has a function, view, partition or cascade that reaches into it, or once the application's SQL names it.
 */
public final class Coverage {

    private static final String SCHEMAS = """
            SELECT nspname, nspname = ANY (current_schemas(false)) FROM pg_namespace n
            WHERE nspname !~ '^pg_|^(information_schema|greenroom_(ledger|journal|changes))$'
              AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_namespace'::regclass AND objid = n.oid AND deptype = 'e')
            """;

    private static final String REACHED = """
            WITH own AS (SELECT c.oid FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace WHERE nspname = ANY (?::text[]))
            SELECT nspname FROM pg_namespace n WHERE nspname = ANY (?::text[]) AND (
              n.oid IN (SELECT relnamespace FROM pg_class WHERE oid IN (
                SELECT conrelid FROM pg_constraint WHERE confrelid IN (TABLE own) AND (confdeltype, confupdtype) NOT IN (('a', 'a'), ('r', 'r'), ('r', 'a'), ('a', 'r'))
                UNION SELECT inhrelid FROM pg_inherits WHERE inhparent IN (TABLE own)
                UNION SELECT refobjid FROM pg_rewrite r JOIN pg_depend ON classid = 'pg_rewrite'::regclass AND objid = r.oid
                  WHERE ev_class IN (TABLE own)))
              OR EXISTS (SELECT FROM pg_proc p JOIN pg_namespace pn ON pn.oid = pronamespace
                WHERE p.oid >= 16384 AND (pn.nspname = ANY (?::text[]) OR p.oid IN (SELECT tgfoid FROM pg_trigger WHERE tgrelid IN (TABLE own)))
                  AND (pronamespace = n.oid OR strpos(lower(replace(prosrc, '"', '')), lower(n.nspname) || '.') > 0
                    OR strpos(proconfig::text, n.nspname) > 0)))
            """;

    private static final Pattern SETS_THE_PATH = Pattern.compile("(?i)search_path|set\\s+schema");

    private final Database database;
    private final Triggers triggers;
    private final String run;
    private final boolean everySchema;
    private final Set<String> notTracked;
    private final Set<String> kept = new HashSet<>();
    private final Set<String> ownSchemas = new HashSet<>();
    private final Map<String, Pattern> otherSchemas = new ConcurrentHashMap<>();
    private final Set<Long> refused = new HashSet<>();
    private volatile boolean hasGaps;
    private boolean followsDdl;

    /** {@code notTracked} is told of each table that goes without. */
    public Coverage(Database database, RunTag run, boolean everySchema, Set<String> notTracked) {
        this.database = database;
        this.triggers = new Triggers(database);
        this.run = run.text();
        this.everySchema = everySchema;
        this.notTracked = notTracked;
    }

    /** Installs the triggers, and returns the right that this user lacks for all of it, if any. */
    public synchronized Optional<String> start(Collection<String> keptTables) {
        List<String> unstoppable = triggers.unstoppable();
        if (!unstoppable.isEmpty()) {
            return Optional.of("SET on the parameter session_replication_role, or ownership of "
                    + unstoppable.stream().limit(10).collect(joining(", ")));
        }
        triggers.installFunctions();
        followsDdl = triggers.followDdl();
        kept.addAll(keptTables);
        findSchemas();
        Set<String> gaps = coverTables(false);
        if (hasGaps
                && !database.inTransaction(session ->
                        session.one(Boolean.class, "SELECT bool_or(covered) FROM greenroom_ledger.tables('{}')"))) {
            return Optional.of(
                    "a table that takes the triggers: " + gaps.iterator().next());
        }
        notTracked.addAll(gaps);

        return Optional.empty();
    }

    /** Whether the application may write to a table that has refused the triggers. */
    public boolean hasGaps() {
        return hasGaps;
    }

    /** Looks for schemas and tables that are new, unless the database does. */
    public synchronized void refresh() {
        if ((!everySchema && findSchemas()) || !followsDdl) {
            notTracked.addAll(coverTables(!followsDdl));
        }
    }

    /** Call it before the application runs a statement. */
    public void before(String sql) {
        for (Map.Entry<String, Pattern> schema : otherSchemas.entrySet()) {
            if (schema.getValue().matcher(sql).find()
                    || (sql.contains(schema.getKey())
                            && SETS_THE_PATH.matcher(sql).find())) {
                adopt(schema.getKey());
            }
        }
    }

    private synchronized void adopt(String schema) {
        if (ownSchemas.add(schema)) {
            findSchemas();
            notTracked.addAll(coverTables(false));
            otherSchemas.keySet().removeAll(ownSchemas);
        }
    }

    /** Returns whether any of them is newly the application's. */
    private boolean findSchemas() {
        int known = ownSchemas.size();
        return database.inTransaction(session -> {
            Set<String> others = new HashSet<>();
            session.query(row -> Map.entry(row.getString(1), row.getBoolean(2)), SCHEMAS)
                    .forEach(schema -> (everySchema || schema.getValue() ? ownSchemas : others).add(schema.getKey()));
            others.removeAll(ownSchemas);
            boolean more = known < ownSchemas.size() || !otherSchemas.keySet().equals(others);
            while (more && !others.isEmpty()) {
                more = ownSchemas.addAll(
                        session.query(row -> row.getString(1), REACHED, ownSchemas, others, ownSchemas));
                others.removeAll(ownSchemas);
            }
            for (String other : others) {
                otherSchemas.computeIfAbsent(
                        other, name -> Pattern.compile("(?i)(?<![\\w$])" + Pattern.quote(name) + "\"?\\s*\\."));
            }
            return known < ownSchemas.size();
        });
    }

    /** Returns what the ledger may lack. A table is {@code late} if tests may have written to it already. */
    private Set<String> coverTables(boolean late) {
        database.execute(
                "UPDATE greenroom_ledger.run SET schemas = CASE WHEN NOT ? THEN ?::text[] END, kept = ?::text[]"
                        + " WHERE id = ? AND (schemas, kept) IS DISTINCT FROM (CASE WHEN NOT ? THEN ?::text[] END, ?::text[])",
                everySchema,
                ownSchemas,
                kept,
                run,
                everySchema,
                ownSchemas,
                kept);
        Set<String> gaps = new TreeSet<>();
        for (Triggers.Uncovered table : triggers.uncovered(everySchema ? null : ownSchemas, kept)) {
            if (table.writable() && !refused.contains(table.oid())) {
                Optional<String> refusal = triggers.cover(table);
                if (refusal.isPresent()) {
                    refused.add(table.oid());
                    hasGaps = true;
                    gaps.add("what the application writes to " + table.name() + ", because " + refusal.get());
                } else if (late) {
                    gaps.add("what was written to the new table " + table.name() + " before it got its triggers");
                }
            }
        }
        return gaps;
    }
}
