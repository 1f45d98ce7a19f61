package dev.greenroom.cleanup.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The application's own jobs are not colleagues. */
class JobsTest extends RecordedTest {

    @BeforeEach
    void createTables() {
        sql.execute("""
                CREATE TABLE numbering (last int, state text);
                CREATE TABLE purchase (id serial PRIMARY KEY, status text);
                CREATE TABLE invoice (id serial PRIMARY KEY, purchase int REFERENCES purchase);
                CREATE TABLE page (invoice int REFERENCES invoice);
                INSERT INTO numbering VALUES (41);
                INSERT INTO purchase (status) VALUES ('old')""");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UPDATE purchase SET status = 'sent' WHERE id = 2",
                "UPDATE purchase SET id = 7 WHERE id = 2; INSERT INTO invoice (purchase) VALUES (7)",
                "DELETE FROM purchase WHERE id = 2",
                "INSERT INTO invoice (purchase) VALUES (2); INSERT INTO page VALUES (1)",
                "UPDATE purchase SET status = 'done' WHERE status = 'queued'"
            })
    void whatAJobDoesToATestsRowsGoesWithThem(String ofJob) {
        Map<String, List<String>> before = dump(sql);

        asATest(() -> {
            application.execute(
                    "INSERT INTO purchase (status) VALUES ('new'); UPDATE purchase SET status = 'queued' WHERE id = 1");
            job(ofJob);
        });

        assertThat(dump(sql)).isEqualTo(before);
        assertThat(rows("greenroom_ledger.change")).isEmpty();
    }

    @Test
    void whatElseItWroteStays() {
        asATest(() -> {
            seeder.insert("purchase", Map.of());
            job("UPDATE numbering SET last = last + 1; INSERT INTO invoice (purchase) VALUES (1), (2)");
        });

        assertThat(List.of(rows("numbering"), rows("purchase"), rows("invoice")))
                .containsExactly(List.of("(42,)"), List.of("(1,old)"), List.of("(1,1)"));
        assertThat(endOfTheRun()).isEmpty();
    }

    @Test
    void aRowThatHasToStayKeepsWhatTheJobDidToIt() {
        asATest(() -> {
            application.execute("INSERT INTO purchase (status) VALUES ('new')");
            job("UPDATE purchase SET status = 'sent' WHERE id = 2");
            sql.execute("INSERT INTO invoice (purchase) VALUES (2)");
        });

        assertThat(rows("purchase")).containsExactly("(1,old)", "(2,sent)");
        assertThat(endOfTheRun())
                .contains("purchase (id=2) is still referenced by invoice (id=1), which is not the test's");
    }

    @Test
    void aJobsTransactionIsNotSplitOverAnOlderRow() {
        asATest(() -> {
            application.execute("UPDATE purchase SET status = 'queued'");
            job("UPDATE purchase SET status = 'done'; UPDATE numbering SET last = last + 1");
        });

        assertThat(List.of(rows("numbering"), rows("purchase"))).containsExactly(List.of("(42,)"), List.of("(1,done)"));
        assertThat(endOfTheRun()).contains("purchase (id=1) was changed by a job of the application");
    }

    @Test
    void aJobsOwnValueInAnOlderRowIsNotTakenBackForAColumnThatBothWrote() {
        asATest(() -> {
            application.execute("UPDATE numbering SET last = last + 1");
            job("UPDATE numbering SET last = last + 1, state = 'checked'");
        });

        assertThat(rows("numbering")).containsExactly("(43,checked)");
        assertThat(endOfTheRun()).contains("a row of numbering was changed by a job of the application");
    }
}
