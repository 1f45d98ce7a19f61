package dev.greenroom.cleanup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.support.RestrictedUserTest;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Old rows that look new to a snapshot, and seeded rows that no longer look like themselves. */
class NewRowProofTest extends RestrictedUserTest {

    private static final String SPLIT_BY_STATE = """
             PARTITION BY LIST (state);
            CREATE TABLE item_a PARTITION OF item FOR VALUES IN ('a');
            CREATE TABLE item_b PARTITION OF item FOR VALUES IN ('b');
            """;

    @BeforeEach
    void createAccounts() {
        sql.execute("CREATE TABLE account (id serial PRIMARY KEY); INSERT INTO account DEFAULT VALUES");
    }

    /** Seeds the account 2, and then runs the application's statements, each in a transaction of its own. */
    private void seedAndRun(String statements) {
        asATest(() -> {
            seeder.insert("account", Map.of());
            Stream.of(statements.split(";")).forEach(sql::execute);
        });
    }

    static Stream<Arguments> disguises() {
        String references = "account_id int REFERENCES account, state text, title text";
        return Stream.of(
                arguments(
                        "a move between partitions that have their own foreign keys",
                        "CREATE TABLE item (id int, account_id int, state text, title text, PRIMARY KEY (id, state))"
                                + SPLIT_BY_STATE + "ALTER TABLE item_b ADD FOREIGN KEY (account_id) REFERENCES account",
                        "UPDATE item SET state = 'b', account_id = 2"),
                arguments(
                        "a move with no key, and a second update",
                        "CREATE TABLE item (id int, " + references + ")" + SPLIT_BY_STATE,
                        "UPDATE item SET state = 'b'; UPDATE item SET account_id = 2"),
                arguments(
                        "a move with a new id, and a second update",
                        "CREATE TABLE item (id int, " + references + ", PRIMARY KEY (id, state))" + SPLIT_BY_STATE,
                        "UPDATE item SET state = 'b', id = 9; UPDATE item SET account_id = 2"),
                arguments(
                        "a new key, under a grant on the root alone",
                        "CREATE TABLE item (id int, " + references + ", PRIMARY KEY (id, state))" + SPLIT_BY_STATE
                                + "REVOKE ALL ON item_a, item_b FROM tester",
                        "UPDATE item SET id = 9, account_id = 2"),
                arguments(
                        "a key that now holds the seeded one",
                        "CREATE TABLE item (id int, " + references + ", PRIMARY KEY (account_id, id))",
                        "UPDATE item SET account_id = 2"),
                arguments(
                        "row-level security that hid it",
                        "CREATE TABLE item (id serial PRIMARY KEY, " + references
                                + "); SELECT nextval('item_id_seq'); ALTER TABLE item ENABLE ROW LEVEL SECURITY; CREATE POLICY only_b ON item USING (state = 'b')",
                        "UPDATE item SET state = 'b', account_id = 2"),
                arguments(
                        "a copy of its table",
                        "CREATE TABLE item (id int PRIMARY KEY, " + references + ")",
                        "CREATE TABLE copy (id int PRIMARY KEY, " + references
                                + "); INSERT INTO copy SELECT id, 2, state, title FROM item; DROP TABLE item; ALTER TABLE copy RENAME TO item"),
                arguments(
                        "a table that inherits",
                        "CREATE TABLE base (id int, " + references + "); CREATE TABLE item () INHERITS (base)",
                        "UPDATE item SET account_id = 2"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("disguises")
    void keepsAnOldRowDespite(String disguise, String schema, String statements) {
        sql.execute(schema + "; INSERT INTO item VALUES (1, 1, 'a', 'old')");

        seedAndRun(statements);

        assertThat(sql.queryForList("SELECT title FROM item", String.class)).containsExactly("old");
        assertThat(leftBehind())
                .containsPattern(
                        "Left behind: account \\(id=2\\).*\\s+Reason: .*(existed before the test|nothing proves)");
    }

    @Test
    void aSequenceProvesARowNewUnderRowLevelSecurity() {
        sql.execute("""
                CREATE TABLE item (id serial PRIMARY KEY, account_id int REFERENCES account ON DELETE CASCADE);
                INSERT INTO item (account_id) VALUES (1);
                ALTER TABLE item ENABLE ROW LEVEL SECURITY;
                CREATE POLICY newer ON item USING (account_id > 1)""");

        seedAndRun("INSERT INTO item (account_id) VALUES (2)");

        assertThat(List.of(rows("account"), rows("item"))).containsExactly(List.of("(1)"), List.of("(1,1)"));
    }

    @Test
    void anotherTestsCleanupIsNotTakenForAMove() {
        sql.execute("CREATE TABLE item (account_id int REFERENCES account, state text)" + SPLIT_BY_STATE);
        Owner other = newTest();
        try (Owner.Visit ignored = other.enter()) {
            sql.update(
                    "INSERT INTO item VALUES (?, 'a')",
                    seeder.insert("account", Map.of()).get("id"));
        }

        asATest(() -> {
            sql.update(
                    "INSERT INTO item VALUES (?, 'a')",
                    seeder.insert("account", Map.of()).get("id"));
            assertThat(other.end()).isEmpty();
        });

        assertThat(rows("item")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UPDATE item SET state = 'b' WHERE id = 7",
                "UPDATE item SET id = 8 WHERE id = 7",
                "ALTER TABLE item RENAME TO renamed"
            })
    void removesASeededRowAfter(String change) {
        sql.execute("CREATE TABLE item (id serial, state text, PRIMARY KEY (id, state))" + SPLIT_BY_STATE
                + "INSERT INTO item VALUES (1, 'b')");

        asATest(() -> {
            seeder.insert("item", Map.of("id", 7, "state", "a"));
            sql.execute(change);
        });

        assertThat(List.of(rows("item_a"), rows("item_b"))).containsExactly(List.of(), List.of("(1,b)"));
        assertThat(leftBehind()).doesNotContain("Left behind");
    }

    @Test
    void theSameNumberInAnotherPartitionIsNotTheSeededRow() {
        sql.execute("CREATE TABLE item (number int, state text, PRIMARY KEY (state, number))" + SPLIT_BY_STATE
                + "INSERT INTO item VALUES (4, 'b')");

        asATest(() -> {
            seeder.insert("item", Map.of("number", 4, "state", "a"));
            sql.execute("DELETE FROM item_a");
        });
        assertThat(leftBehind()).doesNotContain("Left behind");

        asATest(() -> {
            seeder.insert("item", Map.of("number", 5, "state", "a"));
            sql.execute("DELETE FROM item_a; INSERT INTO item VALUES (5, 'b')");
        });
        assertThat(rows("item")).containsExactly("(4,b)", "(5,b)");
        assertThat(leftBehind()).contains("Left behind: possibly item (state=a, number=5)");
    }

    @Test
    void partitionsMayReferToDifferentTables() {
        sql.execute(
                "CREATE TABLE photo (id int PRIMARY KEY); INSERT INTO photo VALUES (2); CREATE TABLE item (target int, state text)"
                        + SPLIT_BY_STATE
                        + "ALTER TABLE item_a ADD FOREIGN KEY (target) REFERENCES account; ALTER TABLE item_b ADD FOREIGN KEY (target) REFERENCES photo");

        seedAndRun("INSERT INTO item VALUES (2, 'a'), (2, 'b')");

        assertThat(List.of(rows("account"), rows("item"))).containsExactly(List.of("(1)"), List.of("(2,b)"));
    }

    @Test
    void tellsASeededRowThatIsHiddenFromOneThatIsDeleted() {
        sql.execute(
                "ALTER TABLE account ADD archived boolean DEFAULT false, ENABLE ROW LEVEL SECURITY; CREATE POLICY live ON account USING (NOT archived)");

        seedAndRun("DELETE FROM account WHERE id = 2");
        assertThat(leftBehind()).doesNotContain("Left behind");

        seedAndRun("UPDATE account SET archived = true WHERE id = 3");
        assertThat(leftBehind()).contains("Left behind: possibly account (id=3)", "row-level security now hides it");
    }
}
