package dev.greenroom.cleanup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.greenroom.runtime.internal.Run;
import dev.greenroom.support.RestrictedUserTest;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Cleanup deletes what plain DELETE statements would, unless those would harm other rows. */
class TriggersAndRulesTest extends RestrictedUserTest {

    private static final String CHILD =
            "CREATE TABLE child (id serial PRIMARY KEY, account_id int REFERENCES account%s);";
    private static final String NEW_CHILD = "INSERT INTO child (account_id) VALUES (2)";

    @BeforeEach
    void createAccounts() {
        sql.execute("""
                CREATE TABLE account (id serial PRIMARY KEY, children int DEFAULT 0); INSERT INTO account DEFAULT VALUES;
                CREATE TABLE log (id serial PRIMARY KEY, account_id int); INSERT INTO log (account_id) VALUES (1)""");
    }

    private static String trigger(String when, String table, String body) {
        return "CREATE FUNCTION act() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER AS $$ BEGIN " + body
                + "; RETURN OLD; END $$; CREATE TRIGGER act " + when + " ON " + table
                + " FOR EACH ROW EXECUTE FUNCTION act();";
    }

    private void seedAndRun(String statement) {
        asATest(() -> {
            seeder.insert("account", Map.of());
            sql.execute(statement);
        });
    }

    static Stream<Arguments> removable() {
        String plain = CHILD.formatted("");
        String cascading = CHILD.formatted(" ON DELETE CASCADE");
        String history = "INSERT INTO log (account_id) VALUES (OLD.account_id)";
        String deleteChildren = "DELETE FROM child WHERE account_id = OLD.id";
        String partitioned =
                " PARTITION BY HASH (id); CREATE TABLE part PARTITION OF child FOR VALUES WITH (MODULUS 1, REMAINDER 0);";
        return Stream.of(
                arguments("a trigger that cascades", plain + trigger("BEFORE DELETE", "account", deleteChildren)),
                arguments(
                        "a trigger that cascades without a foreign key",
                        "CREATE TABLE child (id serial PRIMARY KEY, account_id int);"
                                + trigger("AFTER DELETE", "account", deleteChildren)),
                arguments(
                        "a trigger that cascades to a table with the parent's key",
                        "CREATE TABLE child (account_id int PRIMARY KEY);"
                                + trigger("AFTER DELETE", "account", deleteChildren)),
                arguments("a trigger that locks a table", plain + trigger("AFTER DELETE", "account", "LOCK log")),
                arguments(
                        "row-level security on a table that was never used",
                        plain
                                + "ALTER TABLE child ENABLE ROW LEVEL SECURITY; CREATE POLICY every ON child USING (true)"),
                arguments(
                        "a rule that cascades",
                        plain + "CREATE RULE also AS ON DELETE TO account DO ALSO " + deleteChildren),
                arguments(
                        "a history that refers to the parent",
                        plain + "ALTER TABLE log ADD FOREIGN KEY (account_id) REFERENCES account;"
                                + trigger("AFTER DELETE", "child", history)),
                arguments(
                        "a history that the parent's deletion takes along",
                        plain + "ALTER TABLE log ADD FOREIGN KEY (account_id) REFERENCES account ON DELETE CASCADE;"
                                + trigger("BEFORE DELETE", "account", "INSERT INTO log (account_id) VALUES (OLD.id)")),
                arguments(
                        "a counter in the parent",
                        plain
                                + trigger(
                                        "AFTER DELETE",
                                        "child",
                                        "UPDATE account SET children = children - 1 WHERE id = OLD.account_id")),
                arguments("a child that may not be deleted directly", cascading + "REVOKE DELETE ON child FROM tester"),
                arguments(
                        "a child that refuses a direct delete",
                        cascading
                                + trigger(
                                        "BEFORE DELETE",
                                        "child",
                                        "IF pg_trigger_depth() = 1 THEN RAISE 'append only'; END IF")),
                arguments(
                        "a grant on the root alone",
                        "CREATE TABLE child (id int DEFAULT 1, account_id int REFERENCES account)" + partitioned
                                + "REVOKE ALL ON part FROM tester"),
                arguments(
                        "a child in a table that inherits",
                        "CREATE TABLE base (account_id int REFERENCES account); CREATE TABLE child () INHERITS (base)"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("removable")
    void removesAllDespite(String feature, String schema) {
        sql.execute(schema);

        seedAndRun(NEW_CHILD);

        assertThat(leftBehind()).doesNotContain("Left behind");
        assertThat(List.of(rows("account"), rows("child"), rows("log")))
                .containsExactly(List.of("(1,0)"), List.of(), List.of("(1,1)"));
    }

    @Test
    void namesATableThatARuleAddsTo() {
        sql.execute(
                "CREATE RULE remember AS ON DELETE TO account DO ALSO INSERT INTO log (account_id) VALUES (OLD.id)");

        seedAndRun("SELECT");

        assertThat(rows("account")).hasSize(1);
        assertThat(Run.current().resources().data().notTracked())
                .contains("rows that triggers or rules added to log during cleanup");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            AFTER DELETE | INSERT INTO log (account_id) VALUES (OLD.id); DELETE FROM log WHERE id = 1 | delete log (id=1)
            AFTER DELETE | DELETE FROM log WHERE id = 2                                               | delete log (id=2)
            AFTER DELETE | UPDATE log SET account_id = 0 WHERE id = 1                                 | change log (id=1)
            AFTER DELETE | TRUNCATE log                                                               | truncate or alter log
            """)
    void rollsBackWhatWouldHarmOtherRows(String when, String body, String harm) {
        sql.execute(trigger(when, "account", body));

        seedAndRun("INSERT INTO log (account_id) VALUES (1)");

        assertThat(rows("log")).containsExactly("(1,1)", "(2,1)");
        assertThat(leftBehind())
                .contains("Left behind: account (id=2)", "would also " + harm + ", which is not the test's");
    }

    @Test
    void seesWhatADeferredTriggerDoes() {
        sql.execute(trigger("AFTER DELETE", "account DEFERRABLE INITIALLY DEFERRED", "DELETE FROM log")
                .replace("CREATE TRIGGER", "CREATE CONSTRAINT TRIGGER"));

        seedAndRun("SELECT");

        assertThat(rows("log")).hasSize(1);
        assertThat(leftBehind()).contains("would also delete log (id=1)");
    }

    @Test
    void neverCascadesToARowThatItCannotSee() {
        sql.execute(CHILD.formatted(" ON DELETE CASCADE")
                + "INSERT INTO child (account_id) VALUES (1); REVOKE ALL ON child FROM tester");

        seedAndRun("UPDATE child SET account_id = 2");
        seedAndRun("SELECT");

        assertThat(List.of(rows("account"), rows("child")))
                .containsExactly(List.of("(1,0)", "(2,0)"), List.of("(1,2)"));
        assertThat(leftBehind()).contains("rows of child, which this user cannot read in full");
    }

    @Test
    void letsATriggerCountAnOldRowBackDown() {
        sql.execute(CHILD.formatted("")
                + trigger(
                        "AFTER INSERT OR DELETE",
                        "child",
                        "UPDATE account SET children = (SELECT count(*) FROM child) WHERE id = 1"));

        asATest(() -> List.of(1, 2).forEach(n -> seeder.insert("child", Map.of("account_id", 1))));

        assertThat(rows("account")).containsExactly("(1,0)");
        assertThat(leftBehind()).doesNotContain("Left behind");
    }

    @Test
    void takesCreditsAndDebitsBackTogether() {
        sql.execute("ALTER TABLE account ALTER children TYPE float8; CREATE TABLE child (amount float8);"
                + trigger(
                        "AFTER INSERT OR DELETE",
                        "child",
                        "UPDATE account SET children = (SELECT coalesce(sum(amount), 0) FROM child)"));

        asATest(() -> List.of(100.5, -30).forEach(amount -> seeder.insert("child", Map.of("amount", amount))));

        assertThat(rows("account")).containsExactly("(1,0)");
        assertThat(leftBehind()).doesNotContain("Left behind");
    }

    @Test
    void aValueThatEqualsTheKeyByChanceMakesNoRowTheTests() {
        sql.execute("CREATE TABLE cart (quantity int);" + trigger("AFTER DELETE", "account", "DELETE FROM cart"));

        seedAndRun("INSERT INTO cart VALUES (2)");

        assertThat(rows("cart")).hasSize(1);
        assertThat(leftBehind()).contains("would also delete a row of cart");
    }

    @Test
    void aTimeIsNoCounter() {
        sql.execute("ALTER TABLE log ADD paid_until timestamp DEFAULT '2030-01-01';"
                + trigger("AFTER DELETE", "account", "UPDATE log SET paid_until = NULL"));

        seedAndRun("UPDATE log SET paid_until = '2031-01-01'");

        assertThat(leftBehind()).contains("would also change log (id=1)");
    }

    @Test
    void detachesAsTheSchemaSaysAndReportsWhatThatChanged() {
        sql.execute(CHILD.formatted(" ON DELETE SET NULL") + "INSERT INTO child (account_id) VALUES (NULL), (1)");

        seedAndRun("UPDATE child SET account_id = 2 WHERE id = 1");
        assertThat(leftBehind()).as("a row that is as it was").doesNotContain("Left behind");

        seedAndRun("UPDATE child SET account_id = 3 WHERE id = 2; INSERT INTO child (account_id) VALUES (3)");
        assertThat(List.of(rows("account"), rows("child")))
                .containsExactly(List.of("(1,0)"), List.of("(1,)", "(2,)", "(3,)"));
        assertThat(leftBehind())
                .containsPattern(
                        "Left behind: 2 rows of child, such as child \\(id=\\d\\), detached from a deleted row of account");
    }

    @Test
    void aDetachedRowThatWasClaimedIsNoLeak() {
        sql.execute(CHILD.formatted(" ON DELETE SET NULL"));

        asATest(() -> {
            cleanup.rows("child", "id", 1);
            seeder.insert("account", Map.of());
            sql.execute(NEW_CHILD);
        });

        assertThat(rows("child")).isEmpty();
        assertThat(leftBehind()).doesNotContain("Left behind");
    }
}
