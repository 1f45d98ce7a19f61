package dev.greenroom.cleanup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.greenroom.cleanup.internal.Restore;
import dev.greenroom.cleanup.internal.SeedingEnvironment;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.seed.Row;
import dev.greenroom.support.DatabaseTest;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.test.context.TestPropertySource;

/** Where nothing records who wrote a row, a new one goes with a test's only by one of three rules, and can be put back. */
@TestPropertySource(
        properties = {"greenroom.database.lookup-tables=country", "greenroom.cleanup.test-owned-tables=scratch"})
class InferenceTest extends DatabaseTest {

    @BeforeEach
    void createTables() {
        sql.execute("""
                CREATE TABLE product (id serial PRIMARY KEY, name text);
                CREATE TABLE purchase (id serial PRIMARY KEY);
                CREATE TABLE country (id int PRIMARY KEY);
                INSERT INTO purchase DEFAULT VALUES;
                INSERT INTO country VALUES (1)""");
    }

    private Restore restore() {
        return new Restore(context.getBean(SeedingEnvironment.class));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            child   | (n int, product int REFERENCES product, purchase int REFERENCES purchase)                   | (0, 1, NULL)
            child   | (n int, product int REFERENCES product, country int REFERENCES country)                     | (0, 1, 1)
            child   | (product int REFERENCES product, purchase int REFERENCES purchase)                          | (1, 1)
            child   | (n int, product int REFERENCES product ON DELETE CASCADE, purchase int REFERENCES purchase) | (0, 1, 1)
            scratch | (n int, product int REFERENCES product, purchase int REFERENCES purchase)                   | (0, 1, 1)
            """)
    void aNewRowGoes(String table, String columns, String values) {
        sql.execute("CREATE TABLE " + table + columns);
        Map<String, List<String>> before = contents();
        long inferred = Run.current().resources().data().inferred().getOrDefault(table, 0L);

        asATest(() -> {
            seeder.insert("product", Map.of());
            sql.execute("INSERT INTO " + table + " VALUES " + values);
        });

        assertThat(contents()).isEqualTo(before);
        assertThat(Run.current().resources().data().inferred()).containsEntry(table, inferred + 1);
    }

    @Test
    void aRowThatAlsoBelongsToSomebodyElsesStaysWithTheLineThatWouldSettleIt() {
        sql.execute(
                "CREATE TABLE line (id serial PRIMARY KEY, product int REFERENCES product, purchase int REFERENCES purchase)");

        asATest(() -> sql.update(
                "INSERT INTO line (product, purchase) VALUES (?, 1)",
                seeder.insert("product", Map.of()).get("id")));

        assertThat(List.of(rows("product"), rows("line"))).containsExactly(List.of("(1,)"), List.of("(1,1,1)"));
        assertThat(leftBehind()).isEqualTo("""
                Left behind: product (id=1), made by DatabaseTest: line (id=1) also refers to purchase (id=1), so it may be somebody else's
                  Reason: line (id=1) also refers to purchase (id=1), so it may be somebody else's
                  Action: if only tests write such rows, set greenroom.cleanup.test-owned-tables=line; \
                if the rows of purchase are everybody's, set greenroom.database.lookup-tables=purchase""");
    }

    @Test
    void aRowBetweenTwoTestsRowsGoesWithTheLaterOfThem() {
        sql.execute(
                "CREATE TABLE line (id serial PRIMARY KEY, product int REFERENCES product, purchase int REFERENCES purchase)");
        Map<String, List<String>> before = contents();
        Owner other = newTest();
        try (Owner.Visit ignored = other.enter()) {
            seeder.insert("purchase", Map.of());
        }

        asATest(() -> sql.update(
                "INSERT INTO line (product, purchase) VALUES (?, 2)",
                seeder.insert("product", Map.of()).get("id")));
        assertThat(rows("line")).hasSize(1);
        assertThat(other.end()).isEmpty();

        assertThat(contents()).isEqualTo(before);
    }

    @Test
    void restorePutsBackTheRowWithItsLargeObjectAndTheSeededRowThatItNeeds() {
        sql.execute("CREATE TABLE review (id serial PRIMARY KEY, product int REFERENCES product, body oid)");
        AtomicReference<Map<String, List<String>>> during = new AtomicReference<>();
        asATest(() -> {
            seeder.insert("product", Map.of("name", "a \"lamp\\"));
            sql.execute("INSERT INTO review (product, body) VALUES (1, lo_from_bytea(0, 'theirs'))");
            during.set(contents());
        });
        String oid = during.get().get("review").get(0).replaceAll(".*,|\\)", "");
        assertThat(sql.queryForList("SELECT oid FROM pg_largeobject_metadata WHERE oid = " + oid))
                .isEmpty();
        assertThat(restore().list())
                .singleElement()
                .asString()
                .endsWith("DatabaseTest: review (id=1), with the test's product (id=1)");

        restore().putBack(restore().list().get(0).split(" ")[0]);

        assertThat(contents()).isEqualTo(during.get());
        assertThat(sql.queryForObject("SELECT convert_from(lo_get(body), 'UTF8') FROM review", String.class))
                .isEqualTo("theirs");
        assertThat(restore().list()).isEmpty();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> restore().putBack("7"))
                .withMessageStartingWith("There is no removal \"7\"");
    }

    @Test
    void holdsNoLockWhileATestRuns() {
        asATest(() -> {
            seeder.insert("product", Map.of());

            assertThat(sql.queryForList("""
                            SELECT relation::regclass FROM pg_locks JOIN pg_class c ON c.oid = relation
                            WHERE relnamespace = 'public'::regnamespace""")).isEmpty();
            sql.execute(
                    "SET lock_timeout = '2s'; TRUNCATE product RESTART IDENTITY; INSERT INTO product (name) VALUES ('real')");
        });

        assertThat(rows("product")).containsExactly("(1,real)");
    }

    @Test
    void seesEveryChangeToATableThatItHasDescribedBefore() {
        asATest(() -> seeder.seed("product", Map.of()));
        sql.execute("""
                CREATE TYPE size AS ENUM ('small');
                ALTER TABLE product ALTER name TYPE int USING 0, ADD size size NOT NULL;
                CREATE TABLE review (product int REFERENCES product ON DELETE CASCADE);
                INSERT INTO review VALUES (NULL)""");
        asATest(() -> assertThat(seeder.seed("product", Map.of("name", 7)).get("size"))
                .isEqualTo("small"));
        sql.execute("ALTER TYPE size RENAME VALUE 'small' TO 'tiny'; ALTER TABLE review RENAME product TO item");

        asATest(() -> {
            Row product = seeder.seed("product", Map.of());
            assertThat(product.get("size")).isEqualTo("tiny");
            sql.update("UPDATE review SET item = ?", product.get("id"));
        });

        assertThat(rows("review")).containsExactly("(3)");
    }
}
