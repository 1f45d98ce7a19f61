package dev.greenroom.cleanup.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.GreenroomTest;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.seed.DatabaseSeeder;
import dev.greenroom.support.Cases;
import dev.greenroom.support.Diary;
import dev.greenroom.support.internal.Secrets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** An undo never touches what somebody else wrote, and says what that made it leave. */
class UndoBesideOthersTest extends RecordedTest {

    @BeforeEach
    void createAProduct() {
        sql.execute("""
                CREATE TABLE product (id int PRIMARY KEY, stock int, name text UNIQUE, token text);
                CREATE TABLE review (product int REFERENCES product ON DELETE CASCADE);
                INSERT INTO product VALUES (1, 10, 'lamp', 'old-secret')""");
    }

    /** The counter also returns to a value that it has had. */
    @ParameterizedTest
    @ValueSource(strings = {"012", "021", "102", "120", "201", "210"})
    void testsThatShareACounterEndWithItsFirstValueInAnyOrder(String order) {
        List<Owner> tests = List.of(newTest(), newTest(), newTest());
        writes(tests.get(0), "UPDATE product SET stock = stock - 1");
        writes(tests.get(1), "UPDATE product SET stock = stock + 1");
        writes(tests.get(2), "UPDATE product SET stock = stock - 1");
        writes(tests.get(0), "UPDATE product SET stock = stock - 1");

        order.chars().forEach(test -> assertThat(tests.get(test - '0').end()).isEmpty());

        assertThat(rows("product")).as("before the run ends").containsExactly("(1,10,lamp,old-secret)");
        assertThat(endOfTheRun()).isEmpty();
    }

    private void testThenColleague(String ofTest, String ofColleague) {
        asATest(() -> {
            application.execute(ofTest);
            sql.execute(ofColleague);
        });
    }

    @Test
    void restoresOnlyTheColumnsThatTheTestChanged() {
        testThenColleague("UPDATE product SET stock = 9", "UPDATE product SET name = 'desk lamp'");

        assertThat(rows("product")).containsExactly("(1,10,\"desk lamp\",old-secret)");
    }

    @Test
    void leavesAColumnThatWasOverwrittenEvenWithAnEarlierValueOfTheTests() {
        testThenColleague(
                "UPDATE product SET token = 'first'; UPDATE product SET token = 'second', stock = 9",
                "UPDATE product SET token = 'first'");

        assertThat(endOfTheRun())
                .startsWith(
                        "Left behind: 2 changes to product, made by DatabaseTest: product (id=1) was changed by somebody else, in token")
                .doesNotContain("old-secret", "first");
        assertThat(rows("product")).containsExactly("(1,9,lamp,first)");
    }

    @Test
    void leavesANewRowThatSomebodyElseChangedOrReferences() {
        asATest(() -> {
            List.of(2, 3, 4).forEach(id -> application.update("INSERT INTO product (id) VALUES (?)", id));
            sql.execute("UPDATE product SET stock = 1 WHERE id = 2; INSERT INTO review VALUES (3)");
        });

        assertThat(endOfTheRun())
                .contains(
                        "product (id=2) was changed by somebody else, in stock",
                        "product (id=3) is still referenced by a row of review");
        assertThat(sql.queryForList("SELECT id FROM product ORDER BY 1", Integer.class))
                .containsExactly(1, 2, 3);
        assertThat(rows("review")).containsExactly("(3)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            SELECT                                                                      | (1, 0, 'other') | somebody else's row has that key now
            SELECT                                                                      | (2, 0, 'lamp')  | violates unique constraint
            ALTER TABLE product DROP CONSTRAINT product_name_key, ADD UNIQUE (name) DEFERRABLE | (2, 0, 'lamp')  | it would break the constraint
            """)
    void keepsADeletedRowInTheRecordWhileItsPlaceIsTaken(String schema, String taker, String reason) {
        sql.execute(schema);
        testThenColleague("DELETE FROM product", "INSERT INTO product VALUES " + taker);

        assertThat(sql.queryForList("SELECT old_row FROM greenroom_ledger.change", String.class))
                .containsExactly("(1,10,lamp,old-secret)");
        assertThat(endOfTheRun())
                .contains("Left behind: the deletion of product (id=1)", reason)
                .doesNotContain("lamp", "old-secret");
        assertThat(rows("product")).hasSize(1);
    }

    @Test
    void doesNotCutAValueToFitAColumnThatWasNarrowed() {
        testThenColleague("DELETE FROM product", "ALTER TABLE product ALTER name TYPE varchar(3)");

        assertThat(endOfTheRun()).contains("product (id=1): its earlier values no longer fit their columns");
        assertThat(rows("product")).isEmpty();
    }

    @Test
    void reportsANewRowWhoseKeySomebodyElseChanged() {
        testThenColleague(
                "INSERT INTO product VALUES (2, 5, 'desk')", "UPDATE product SET id = 20, stock = 6 WHERE id = 2");

        assertThat(endOfTheRun()).contains("product (id=2) was not found, but product (id=20) has its name");
        assertThat(rows("product")).contains("(20,6,desk,)");
    }

    @Test
    void aNewRowThatSomebodyElseDeletedIsNotTakenForOneWithLikeValuesOrAnotherTests() {
        sql.execute("INSERT INTO product VALUES (2, 4)");
        Owner other = newTest();
        asATest(() -> {
            application.execute("INSERT INTO product VALUES (3, 5, NULL), (4, 5, 'desk')");
            sql.execute("DELETE FROM product WHERE id > 2; UPDATE product SET stock = 5");
            writes(other, "INSERT INTO product VALUES (5, 5, 'desk')");
        });
        other.end();

        assertThat(endOfTheRun()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            place + 1 | UPDATE track SET title = 'a2' WHERE title = 'a' | (1,a2) (2,b) (3,c) | ""
            4 - place | UPDATE track SET title = concat(title, '2')     | (1,a2) (2,b2) (3,c2) | ""
            place + 1 | ALTER TABLE track ADD n int                     | (1,a,) (2,b,) (3,c,) | ""
            place + 1 | DELETE FROM track WHERE title = 'a'             | (3,b) (4,c) | track (place=2) was not found
            place + 1 | INSERT INTO track VALUES (1, 'a')               | (1,a) (2,a) (3,b) (4,c) | somebody else's row has that key now
            """)
    void aShiftOfDeferrableKeysFollowsEachRow(String place, String ofColleague, String after, String left) {
        sql.execute("""
                CREATE TABLE track (place int PRIMARY KEY DEFERRABLE, title text);
                INSERT INTO track VALUES (1, 'a'), (2, 'b'), (3, 'c')""");

        testThenColleague("UPDATE track SET place = " + place, ofColleague);

        assertThat(rows("track")).containsExactlyInAnyOrder(after.split(" "));
        String report = endOfTheRun();
        assertThat(report).contains(left);
        assertThat(report.isEmpty()).isEqualTo(left.isEmpty());
    }

    @Test
    void aDeferrableConstraintDoesNotMakeAColleaguesRowTheTests() {
        sql.execute("CREATE TABLE seat (id int PRIMARY KEY, state text, place int UNIQUE DEFERRABLE)");
        asATest(() -> {
            application.execute("INSERT INTO seat VALUES (2, 'new', 2)");
            sql.execute("UPDATE seat SET state = 'seen'");
            application.execute("DELETE FROM seat");
            sql.execute("INSERT INTO seat VALUES (2, 'new', 2)");
        });

        assertThat(rows("seat")).containsExactly("(2,new,2)");
        assertThat(endOfTheRun()).contains("somebody else's row has that key now");
    }

    @Test
    void aChainOfRowsStaysUpToTheOneThatSomebodyElseRefersTo() {
        sql.execute("CREATE TABLE step (id int PRIMARY KEY, after int REFERENCES step)");
        asATest(() -> {
            IntStream.range(0, 200)
                    .forEach(id -> application.update("INSERT INTO step VALUES (?, nullif(?, -1))", id, id - 1));
            sql.execute("INSERT INTO step VALUES (1000, 149)");
        });

        assertThat(rows("step")).hasSize(151);
        assertThat(endOfTheRun()).contains("150 rows of step", "step (id=149) is still referenced by step (id=1000)");
    }

    @Test
    void masksAKeyThatIsASecret() {
        sql.execute(
                "CREATE TABLE password_reset (id text PRIMARY KEY, used boolean); INSERT INTO password_reset VALUES ('RESET-ME', false)");
        testThenColleague("UPDATE password_reset SET used = true", "UPDATE password_reset SET used = NULL");

        assertThat(endOfTheRun()).contains("password_reset (id=****)");
    }

    @Test
    void maskingAKeyTwiceKeepsTheSentenceWhole() {
        sql.execute("CREATE TABLE login (token text PRIMARY KEY, used boolean)");
        testThenColleague("INSERT INTO login VALUES ('LET-ME-IN', false)", "UPDATE login SET used = true");

        assertThat(Secrets.mask(endOfTheRun())).startsWith("Left behind: login (token=****), made by DatabaseTest:");
    }

    @Test
    void doesNotRestoreAChildWhoseParentSomebodyElseDeleted() {
        sql.execute("INSERT INTO review VALUES (1)");
        testThenColleague("DELETE FROM review", "DELETE FROM product");

        assertThat(endOfTheRun()).contains("a row of review cannot be restored, because its row of product is gone");
        assertThat(rows("review")).isEmpty();
    }

    @Test
    void takesATransactionBackWholeOrNotAtAll() {
        sql.execute("INSERT INTO product VALUES (2, 10), (3, 10)");
        String move =
                "UPDATE product SET stock = stock - 1 WHERE id = %d; UPDATE product SET stock = stock + 1 WHERE id = 2";

        testThenColleague(move.formatted(1) + "; INSERT INTO review VALUES (1)", move.formatted(3));

        assertThat(sql.queryForList("SELECT stock FROM product ORDER BY id", Integer.class))
                .containsExactly(9, 12, 9);
        assertThat(endOfTheRun())
                .contains(
                        "Left behind: 2 changes to product",
                        "Left behind: a row of review, made by DatabaseTest: product (id=2) was changed");
    }

    @Test
    void aRowThatSomebodyKeepsLockedHoldsBackItsOwnTransactionAlone() throws SQLException {
        try (Connection colleague = DriverManager.getConnection(url)) {
            colleague.setAutoCommit(false);
            asATest(() -> {
                application.execute("UPDATE product SET stock = 9; INSERT INTO review VALUES (1)");
                application.execute("INSERT INTO product (id) VALUES (2)");
                new JdbcTemplate(new SingleConnectionDataSource(colleague, true))
                        .execute("UPDATE product SET name = 'desk lamp' WHERE id = 1");
            });

            assertThat(rows("product")).containsExactly("(1,9,lamp,old-secret)");
            assertThat(rows("review")).containsExactly("(1)");
            assertThat(leftBehind())
                    .contains(
                            "1 change to product, made by DatabaseTest: product (id=1) is locked by an open transaction");
            colleague.commit();
        }

        endOfTheRun();
        assertThat(rows("product")).containsExactly("(1,10,\"desk lamp\",old-secret)");
        assertThat(rows("review")).isEmpty();
    }

    @Test
    void aWaitingRowGoesAfterTheNextTestOnceItsObstacleHasGone() {
        testThenColleague("INSERT INTO product (id) VALUES (2)", "INSERT INTO review VALUES (2)");
        sql.execute("DELETE FROM review");

        asATest(() -> application.execute("UPDATE product SET stock = 0 WHERE id = 1"));

        assertThat(rows("product")).containsExactly("(1,10,lamp,old-secret)");
    }

    @GreenroomTest(
            classes = {Diary.Application.class, RecordedTest.Caching.class},
            properties = {
                "greenroom.database.embedded=true",
                "greenroom.cleanup.keep-tables=visit",
                "greenroom.cleanup.keep-caches=codes",
                "spring.datasource.hikari.maximum-pool-size=2"
            })
    static class LateTestCase {

        @Test
        void throughTheApplication(JdbcTemplate application) {
            application.update("INSERT INTO review VALUES (2)");
        }

        @Test
        void throughTheSeeder(DatabaseSeeder seeder) {
            seeder.insert("review", Map.of("product", 2));
        }
    }

    @Test
    void aStatementThatFailsOnARemovedRowNamesTheTestThatMadeThat() {
        asATest(() -> seeder.insert("product", Map.of("id", 2)));

        Cases cases = Cases.run(LateTestCase.class);

        assertThat(List.of(cases.details("throughTheApplication"), cases.details("throughTheSeeder")))
                .allSatisfy(
                        details -> assertThat(details)
                                .containsPattern(
                                        "Cleanup: +the row of product that a statement needed was made by DatabaseTest, whose cleanup had removed it"));
    }
}
