package dev.greenroom.seed;

import static java.util.Objects.requireNonNull;

import dev.greenroom.cleanup.internal.SeededData;
import dev.greenroom.cleanup.internal.SeedingEnvironment;
import dev.greenroom.cleanup.internal.ledger.Mark;
import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.SchemaReader;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.seed.internal.graph.RowStore;
import dev.greenroom.support.internal.json.ApplicationJson;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The inserts of one call of the seeder, which are committed together with their entries in the ledger. */
final class SeedingTransaction implements RowStore<Row> {

    private final SeededData seededData;
    private final Mark mark;
    private final SqlSession session;
    private final SchemaReader schema;
    private final ApplicationJson json;
    private final Map<Table, TableInsert> inserts = new LinkedHashMap<>();
    private @Nullable Table lastWritten;

    private SeedingTransaction(SeededData seededData, Mark mark, SqlSession session, SeedingEnvironment environment) {
        this.seededData = seededData;
        this.mark = mark;
        this.session = session;
        this.schema = new SchemaReader(session, environment.catalog());
        this.json = environment.json();
    }

    static <T> T run(SeedingEnvironment environment, Function<SeedingTransaction, T> work) {
        SeededData seededData = SeededData.current(environment, "DatabaseSeeder");
        Database database = environment.database();
        Mark mark = seededData.beforeSeeding();
        try {
            return database.inTransaction(session -> {
                SeedingTransaction transaction = new SeedingTransaction(seededData, mark, session, environment);
                T result = work.apply(transaction);
                for (TableInsert insert : transaction.inserts.values()) {
                    seededData.add(insert.unrecorded(mark), session);
                }
                return result;
            });
        } catch (IllegalStateException e) {
            seededData.explain(String.valueOf(e.getMessage()));
            throw e;
        }
    }

    SqlSession session() {
        return session;
    }

    SchemaReader schema() {
        return schema;
    }

    List<Row> insertAll(Table table, List<? extends Map<String, ?>> rows) {
        return into(table).run(rows);
    }

    @Override
    public Row insert(Table table, Map<String, @Nullable String> values) {
        return into(table).run(List.of(values)).get(0);
    }

    @Override
    public Row update(Row row, Map<String, @Nullable String> values) {
        return into(row.table()).update(row, values);
    }

    @Override
    public @Nullable String text(Row row, String column) {
        return row.text(column);
    }

    private TableInsert into(Table table) {
        if (!table.equals(lastWritten)) {
            boolean recorded = seededData.beforeWriting(table, mark, session);
            inserts.computeIfAbsent(table, any -> new TableInsert(schema, session, table, json, recorded));
            lastWritten = table;
        }
        return requireNonNull(inserts.get(table));
    }
}
