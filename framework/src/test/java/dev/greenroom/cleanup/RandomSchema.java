package dev.greenroom.cleanup;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.springframework.jdbc.core.JdbcTemplate;

/** A random graph of tables and foreign keys. In every table, the column {@code u} holds a number that no other row has. */
public final class RandomSchema {

    /** It refers to the key, to a unique column, or to a pair of them. */
    public record Key(int number, int child, int parent, List<String> columns, String onDelete) {

        public List<String> ownColumns() {
            return columns.stream().map(column -> "k" + number + column).toList();
        }
    }

    private static final String COLUMNS = "(id int, u int, v text, part int DEFAULT 0, visible boolean DEFAULT true";

    public final List<Key> keys = new ArrayList<>();
    private final List<String> heirs = new ArrayList<>();
    private final JdbcTemplate sql;
    private final Random random;

    /** Foreign keys refer to the first tables. The others have no key, or partitions. */
    final int parents;

    public int tables;

    public RandomSchema(JdbcTemplate sql, Random random) {
        this.sql = sql;
        this.random = random;
        this.parents = 2 + random.nextInt(4);
    }

    /** Plain tables, of which the last has no key. */
    public RandomSchema createPlain() {
        while (tables < parents) {
            create(", UNIQUE (u), UNIQUE (id), UNIQUE (u, v), PRIMARY KEY (" + pick(List.of("id", "v", "id, v"))
                    + "))");
        }
        create(")");
        IntStream.range(0, parents * 2).forEach(any -> addKey(random.nextInt(tables), ""));
        return this;
    }

    /** Adds partitions, inheritance, triggers, rules and row-level security. */
    RandomSchema addFeatures() {
        addPartitionsAndAnHeir(true);
        IntStream.range(0, tables).forEach(table -> sql.execute(feature("t" + table)));
        return this;
    }

    /** The last table is partitioned. If it is {@code restricted}, the user "tester" may have no grants on its partitions. */
    public RandomSchema addPartitionsAndAnHeir(boolean restricted) {
        int parted = tables;
        create(pick(List.of(")", ", PRIMARY KEY (id, part))", ", PRIMARY KEY (v, part))"))
                + " PARTITION BY LIST (part)");
        List.of(0, 1)
                .forEach(part -> sql.execute(
                        "CREATE TABLE t%d_%d PARTITION OF t%1$d FOR VALUES IN (%2$d)".formatted(parted, part)));
        List.of(0, 1).forEach(any -> addKey(parted, pick(List.of("", "_0"))));
        if (restricted && random.nextBoolean()) {
            sql.execute("REVOKE ALL ON t%d_0, t%1$d_1 FROM tester".formatted(parted));
        }
        heirs.add("t" + random.nextInt(parted));
        sql.execute("CREATE TABLE %s_heir () INHERITS (%1$s); CREATE TABLE history (u int)".formatted(heirs.get(0)));
        return this;
    }

    private String feature(String table) {
        Key key = pick(keys);
        return switch (random.nextInt(12)) {
            case 0 -> trigger(table, "AFTER", "INSERT INTO history VALUES (OLD.u)");
            case 1 ->
                trigger(
                        table,
                        "AFTER",
                        "DELETE FROM t%d WHERE u = (SELECT min(u) FROM t%1$d)".formatted(random.nextInt(tables)));
            case 2 ->
                trigger(
                        "t" + key.parent(),
                        "BEFORE",
                        "DELETE FROM t%d WHERE %s = OLD.%s"
                                .formatted(
                                        key.child(),
                                        key.ownColumns().get(0),
                                        key.columns().get(0)));
            case 3 -> "CREATE RULE also AS ON DELETE TO " + table + " DO ALSO INSERT INTO history VALUES (OLD.u)";
            case 4 ->
                "CREATE RULE soft AS ON DELETE TO " + table + " DO INSTEAD UPDATE " + table
                        + " SET visible = false WHERE u = OLD.u";
            case 5, 6 ->
                "ALTER TABLE " + table + " ENABLE ROW LEVEL SECURITY; CREATE POLICY shown ON " + table
                        + " USING (visible)";
            default -> "SELECT";
        };
    }

    /** It spares the application, whose moves between partitions fire delete triggers too. */
    private String trigger(String table, String when, String body) {
        return """
                CREATE FUNCTION f%d() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER AS $$
                BEGIN IF pg_trigger_depth() < 3 AND current_setting('application_name') = 'Greenroom'
                    THEN %s; END IF; RETURN OLD; END $$;
                CREATE TRIGGER f%1$d %s DELETE ON %s FOR EACH ROW EXECUTE FUNCTION f%1$d()""".formatted(random.nextInt(Integer.MAX_VALUE), body, when, table);
    }

    private void create(String rest) {
        sql.execute("CREATE TABLE t" + tables++ + " " + COLUMNS + rest);
    }

    private void addKey(int child, String partition) {
        Key key = new Key(
                keys.size(),
                child,
                random.nextInt(parents),
                pick(List.of(List.of("id"), List.of("u"), List.of("u", "v"))),
                pick(List.of("NO ACTION", "RESTRICT", "CASCADE", "SET NULL")));
        keys.add(key);
        key.ownColumns()
                .forEach(column -> sql.execute(
                        "ALTER TABLE t" + child + " ADD " + column + (column.endsWith("v") ? " text" : " int")));
        sql.execute("ALTER TABLE t%d%s ADD FOREIGN KEY (%s) REFERENCES t%d (%s) ON DELETE %s"
                .formatted(
                        child,
                        partition,
                        String.join(",", key.ownColumns()),
                        key.parent(),
                        String.join(",", key.columns()),
                        key.onDelete()));
    }

    boolean hasHeir(int table) {
        return heirs.contains("t" + table);
    }

    /** The numbers of all rows. */
    List<Integer> numbers() {
        return IntStream.range(0, tables)
                .boxed()
                .flatMap(table -> sql.queryForList("SELECT u FROM t" + table, Integer.class).stream())
                .toList();
    }

    public <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Makes most foreign keys required. Those that could close a circle become deferrable. */
    RandomSchema requireKeys() {
        for (Key key : keys) {
            if (!key.onDelete().equals("SET NULL") && random.nextInt(4) > 0) {
                key.ownColumns()
                        .forEach(column ->
                                sql.execute("ALTER TABLE t" + key.child() + " ALTER " + column + " SET NOT NULL"));
            }
        }
        sql.queryForList("""
            SELECT format('ALTER TABLE %s ALTER CONSTRAINT %I DEFERRABLE', conrelid::regclass, conname) FROM pg_constraint
            WHERE contype = 'f' AND conparentid = 0 AND confrelid > conrelid AND connamespace = 'public'::regnamespace""", String.class).forEach(sql::execute);
        return this;
    }

    /** Leaves out the triggers and rules, some of which keep any row from being deleted. */
    RandomSchema dropDeleteHooks() {
        sql.queryForList("""
            SELECT format('DROP RULE %I ON %I', rulename, tablename) FROM pg_rules WHERE schemaname = 'public'
            UNION ALL SELECT format('DROP TRIGGER %I ON %s', tgname, tgrelid::regclass) FROM pg_trigger WHERE NOT tgisinternal AND tgparentid = 0 AND tgname ~ '^f\\d'""", String.class).forEach(sql::execute);
        return this;
    }
}
