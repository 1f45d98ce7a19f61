package dev.greenroom.seed;

import static java.util.Objects.requireNonNull;

import dev.greenroom.cleanup.internal.SeededData;
import dev.greenroom.cleanup.internal.SeedingEnvironment;
import dev.greenroom.cleanup.internal.journal.RowClaim;
import dev.greenroom.database.internal.schema.SchemaReader;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.file.DataFile;
import dev.greenroom.file.internal.DataFileReader;
import dev.greenroom.file.internal.Sheet;
import dev.greenroom.support.internal.Records;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.io.Resource;

/**
 * A bean that inserts rows into PostgreSQL. After the test they are deleted, with the new rows that reference them. The rows are
 * committed at once, on Greenroom's own connections.
 *
 * <pre>{@code
 * Row account = database.insert("account", Map.of("email", fake.email()));
 * long id = account.get("id", Long.class);
 * }</pre>
 *
 * <p>Write a table as {@code name} or {@code schema.name}, without quotes. A column may be written in any case, with or without
 * underscores. A value is a Java value of the column's type, or its text.
 */
@Lazy
public final class DatabaseSeeder {

    private final SeedingEnvironment environment;

    DatabaseSeeder(SeedingEnvironment environment) {
        this.environment = environment;
    }

    /** Inserts a row. Columns that are not named get their defaults. */
    public Row insert(String table, Map<String, ?> values) {
        return insertAll(table, List.of(values)).get(0);
    }

    /** Inserts a record's components. One that is null gets its column's default, such as a generated id. */
    public Row insert(String table, Record values) {
        return insertRecords(table, List.of(values)).get(0);
    }

    /** Inserts all of the rows or none, and returns them in the same order. */
    public List<Row> insertAll(String table, List<? extends Map<String, ?>> rows) {
        return insert(table, found -> rows);
    }

    /** Like {@link #insertAll}, for records. */
    public List<Row> insertRecords(String table, List<? extends Record> rows) {
        return insert(
                table,
                found -> rows.stream()
                        .map(row -> withDefaults(found, Records.valuesOf(row)))
                        .toList());
    }

    /** Inserts all the rows of a CSV, TSV, JSON, YAML or xlsx file, or none. An empty cell gets its column's default. */
    public List<Row> load(String table, Resource file) {
        return load(table, DataFile.of(file));
    }

    /** Like {@link #load(String, Resource)}, for a file that needs options. */
    public List<Row> load(String table, DataFile file) {
        return insert(
                table,
                found -> FileRows.read(DataFileReader.one(file, FileRows.namesOf(found)), file, found).lines().stream()
                        .map(Sheet.Line::cells)
                        .toList());
    }

    /**
     * Inserts all the rows of several tables, or none, in the order that their foreign keys need. In a foreign key's column,
     * {@code "@alice"} stands for the row of that name.
     */
    public Dataset loadDataset(Resource file) {
        return loadDataset(DataFile.of(file));
    }

    /** Like {@link #loadDataset(Resource)}, for a file that needs options. */
    public Dataset loadDataset(DataFile file) {
        return seeding((schema, insert) -> DatasetInsert.read(file, schema).run(insert::apply));
    }

    private static Map<String, @Nullable Object> withDefaults(Table table, Map<String, @Nullable Object> values) {
        values.entrySet()
                .removeIf(value ->
                        value.getValue() == null && table.column(value.getKey()).hasDefault());
        return values;
    }

    private List<Row> insert(String name, Function<Table, List<? extends Map<String, ?>>> values) {
        return seeding((schema, insert) -> {
            Table table = schema.table(name);
            return insert.apply(table, values.apply(table));
        });
    }

    /** One transaction, in which the work may insert as often as it likes. */
    private <T> T seeding(
            BiFunction<SchemaReader, BiFunction<Table, List<? extends Map<String, ?>>, List<Row>>, T> work) {
        SeededData seededData = SeededData.current(environment, "DatabaseSeeder");
        seededData.rememberWhatExists();
        return environment.database().inTransaction(session -> {
            Map<Table, RowClaim> claims = new HashMap<>();
            Map<Table, TableInsert> inserts = new LinkedHashMap<>();
            T result = work.apply(new SchemaReader(session), (table, rows) -> {
                claims.computeIfAbsent(
                        table, any -> seededData.claim(table, RowClaim.Kind.SEEDED, table.key(), List.of()));
                return inserts.computeIfAbsent(table, any -> new TableInsert(session, table, environment.json()))
                        .run(rows);
            });
            inserts.values().removeIf(insert -> insert.places().isEmpty());
            // Before the commit: a crash must leave a record without rows, never the reverse.
            inserts.forEach((table, insert) -> seededData.add(
                    requireNonNull(claims.get(table))
                            .inserted(
                                    insert.keys(),
                                    insert.places(),
                                    session.one(Long.class, "SELECT txid_current()"),
                                    insert.hasExplicitKeys()),
                    session));
            return result;
        });
    }
}
