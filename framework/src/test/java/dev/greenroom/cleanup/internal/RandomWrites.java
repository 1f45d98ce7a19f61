package dev.greenroom.cleanup.internal;

import dev.greenroom.cleanup.RandomSchema;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.JdbcTemplate;

/** Random statements for a {@link RandomSchema}. Each is the same whenever it runs, so that it can be replayed. */
record RandomWrites(RandomSchema schema, Random random, AtomicInteger numbers) {

    /** Somebody else's rows have numbers from here on. */
    static final int OTHERS = 1_000_000;

    String insert(int number) {
        return "INSERT INTO t%d (id, u, v) VALUES (%d, %2$d, %2$d)".formatted(random.nextInt(schema.tables), number);
    }

    /** It touches the rows that were there before, and those of any test. */
    String ofATest() {
        String table = "t" + random.nextInt(schema.tables);
        String some = " WHERE u < " + OTHERS + " AND u % 3 = " + random.nextInt(3);
        RandomSchema.Key key = schema.pick(schema.keys);
        return switch (random.nextInt(9)) {
            case 0, 1 -> insert(numbers.incrementAndGet());
            case 2 -> "UPDATE " + table + " SET visible = NOT visible" + some;
            case 3 -> "UPDATE " + table + " SET part = 1 - part" + some;
            case 4 -> "UPDATE " + table + " SET id = id + 1000, v = v || 'x'" + some;
            case 5 -> "DELETE FROM " + table + some;
            default ->
                "UPDATE t%d SET (%s) = (SELECT %s FROM ONLY t%d WHERE u < %d ORDER BY u %% %d, u LIMIT 1)%s"
                        .formatted(
                                key.child(),
                                String.join(",", key.ownColumns()),
                                String.join(",", key.columns()),
                                key.parent(),
                                OTHERS,
                                2 + random.nextInt(5),
                                some);
        };
    }

    /** Many break a constraint, which is as good as any other failed request. */
    static boolean tryTo(JdbcTemplate sql, String statement) {
        try {
            sql.execute(statement);
            return true;
        } catch (DataIntegrityViolationException refused) {
            return false;
        }
    }

    /** Creates a schema with a history trigger, and fills it. */
    static RandomWrites on(JdbcTemplate sql, Random random) {
        RandomSchema schema = new RandomSchema(sql, random).createPlain().addPartitionsAndAnHeir(false);
        sql.execute("""
                CREATE FUNCTION remember() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN INSERT INTO history VALUES (OLD.u); RETURN NULL; END';
                CREATE TRIGGER remember AFTER UPDATE OR DELETE ON t%d FOR EACH ROW WHEN (OLD.u < %d) EXECUTE FUNCTION remember()""".formatted(random.nextInt(schema.tables), OTHERS));
        RandomWrites writes = new RandomWrites(schema, random, new AtomicInteger());
        IntStream.range(0, 20).forEach(any -> sql.execute(writes.insert(writes.numbers.incrementAndGet())));
        IntStream.range(0, 15).forEach(any -> tryTo(sql, writes.ofATest()));
        return writes;
    }
}
