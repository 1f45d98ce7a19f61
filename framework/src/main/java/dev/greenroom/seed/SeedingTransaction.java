package dev.greenroom.seed;

import static java.util.Objects.requireNonNull;

import dev.greenroom.cleanup.internal.SeededData;
import dev.greenroom.cleanup.internal.SeedingEnvironment;
import dev.greenroom.cleanup.internal.journal.RowClaim;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.SchemaReader;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.seed.internal.graph.RowStore;
import dev.greenroom.support.internal.json.ApplicationJson;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The inserts of one call of the seeder, which are journalled and committed together. */
final class SeedingTransaction implements RowStore<Row> {

    private final SeededData seededData;
    private final SqlSession session;
    private final SchemaReader schema;
    private final ApplicationJson json;
    private final Map<Table, RowClaim> claims = new HashMap<>();
    private final Map<Table, TableInsert> inserts = new LinkedHashMap<>();

    private SeedingTransaction(SeededData seededData, SqlSession session, ApplicationJson json) {
        this.seededData = seededData;
        this.session = session;
        this.schema = new SchemaReader(session);
        this.json = json;
    }

    static <T> T run(SeedingEnvironment environment, Function<SeedingTransaction, T> work) {
        SeededData seededData = SeededData.current(environment, "DatabaseSeeder");
        return seededData.seeding(session -> {
            SeedingTransaction transaction = new SeedingTransaction(seededData, session, environment.json());
            T result = work.apply(transaction);
            // Before the commit: a crash must leave a record without rows, never the reverse.
            transaction.journal();
            return result;
        });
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
    public Row insert(Table table, Map<String, @Nullable String> values, boolean explicitKey) {
        return into(table).run(values, explicitKey);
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
        claims.computeIfAbsent(table, any -> seededData.claim(table, RowClaim.Kind.SEEDED, table.key(), List.of()));
        return inserts.computeIfAbsent(table, any -> new TableInsert(session, table, json));
    }

    private void journal() {
        inserts.values().removeIf(insert -> insert.places().isEmpty());
        long transaction = inserts.isEmpty() ? 0 : session.one(Long.class, "SELECT txid_current()");
        inserts.forEach((table, insert) -> seededData.addSeeded(
                table,
                requireNonNull(claims.get(table))
                        .inserted(insert.keys(), insert.places(), transaction, insert.hasExplicitKeys()),
                session));
    }
}
