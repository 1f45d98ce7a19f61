package dev.greenroom.seed;

import dev.greenroom.cleanup.internal.SeedingEnvironment;
import dev.greenroom.database.internal.schema.SchemaReader;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.file.DataFile;
import dev.greenroom.seed.internal.DataSources;
import dev.greenroom.seed.internal.graph.GivenRow;
import dev.greenroom.seed.internal.graph.GraphInsert;
import dev.greenroom.seed.internal.graph.InsertFailure;
import dev.greenroom.seed.internal.values.FakeValues;
import dev.greenroom.support.internal.Records;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Autowired;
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

    /** How often {@link #seed} starts again because a parallel test took one of its values first. */
    private static final int RETRIES = 8;

    private final DataSources dataSources;
    private final FakeValues fake;
    private final Supplier<SeedingEnvironment> environment;

    @Autowired
    DatabaseSeeder(DataSources dataSources, FakeValues fake) {
        this(dataSources, fake, dataSources::byDefault);
    }

    private DatabaseSeeder(DataSources dataSources, FakeValues fake, Supplier<SeedingEnvironment> environment) {
        this.dataSources = dataSources;
        this.fake = fake;
        this.environment = environment;
    }

    /**
     * Returns a seeder for the database of another {@code DataSource} bean. Its rows are cleaned up like any others.
     *
     * @param dataSource the bean's name
     * @since 0.2.0
     */
    public DatabaseSeeder using(String dataSource) {
        SeedingEnvironment named = dataSources.named(dataSource);
        return new DatabaseSeeder(dataSources, fake, () -> named);
    }

    /**
     * Inserts a valid row, of which the test gives only the values that matter to it. Each other required column gets a generated
     * value that satisfies the table's constraints, and each required parent is made in the same way. Either all of these rows are
     * inserted or none is.
     *
     * <pre>{@code
     * Row payment = database.seed("payment", Map.of("amount", 5, "customer.email", email));
     * Row refund = database.seed("refund", Map.of("payment", payment));
     * }</pre>
     *
     * @param values by column, or by a path to a parent's column. A {@link Row} stands for its key.
     * @throws IllegalStateException if a constraint cannot be satisfied. The message names it and the column to give.
     * @since 0.2.0
     */
    public Row seed(String table, Map<String, ?> values) {
        SeedingEnvironment target = environment.get();
        Map<String, @Nullable Object> given = new HashMap<>();
        values.forEach((name, value) ->
                given.put(name, value instanceof Row row ? new GivenRow(row.table(), row::text) : value));
        for (int retries = 0; ; retries++) {
            try {
                return SeedingTransaction.run(target, transaction -> {
                    SchemaReader schema = transaction.schema();
                    schema.prefetchWithAncestors(table);
                    return new GraphInsert<>(
                                    schema.table(table),
                                    transaction.session(),
                                    schema,
                                    fake,
                                    dataSources.lookupTables(schema),
                                    transaction)
                            .run(given, target.json());
                });
            } catch (InsertFailure e) {
                if (!e.isConflict() || retries == RETRIES) {
                    throw e;
                }
            }
        }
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
        return SeedingTransaction.run(environment.get(), transaction -> {
            Table found = transaction.schema().table(table);
            return transaction.insertAll(
                    found, FileRows.of(found, transaction.schema()).read(file));
        });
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
        return SeedingTransaction.run(
                environment.get(),
                transaction -> DatasetInsert.read(file, transaction.schema()).run(transaction::insertAll));
    }

    private static Map<String, @Nullable Object> withDefaults(Table table, Map<String, @Nullable Object> values) {
        values.entrySet()
                .removeIf(value ->
                        value.getValue() == null && table.column(value.getKey()).hasDefault());
        return values;
    }

    private List<Row> insert(String name, Function<Table, List<? extends Map<String, ?>>> values) {
        return SeedingTransaction.run(environment.get(), transaction -> {
            Table table = transaction.schema().table(name);
            return transaction.insertAll(table, values.apply(table));
        });
    }
}
