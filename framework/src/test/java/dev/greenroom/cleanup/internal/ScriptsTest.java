package dev.greenroom.cleanup.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.runtime.internal.Run;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Set;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;

/** One SQL string may end the transaction that has the owner's mark, and go on writing. */
class ScriptsTest extends RecordedTest {

    private static final String NOT_TRACKED =
            "the rest of an SQL string that ended its transaction or reset its session midway";

    private final Set<String> notTracked = Run.current().resources().data().notTracked();

    @BeforeEach
    void createATable() {
        sql.execute("CREATE TABLE note (text text)");
    }

    private void inATransaction(String... strings) {
        transaction.executeWithoutResult(any -> {
            for (String string : strings) {
                application.execute(string);
            }
        });
    }

    private void assertRecorded(String... strings) {
        asATest(() -> {
            inATransaction(strings);
            assertThat(rows("note")).contains("(late)");
            job("INSERT INTO note VALUES ('job')");
        });

        assertThat(rows("note")).containsExactly("(job)");
        assertThat(notTracked).doesNotContain(NOT_TRACKED);
        endOfTheRun();
    }

    @ParameterizedTest
    @ValueSource(strings = {"COMMIT", "ROLLBACK"})
    void whatFollowsTheEndOfANewTransactionIsRecorded(String end) {
        assertRecorded("INSERT INTO note VALUES ('early'); " + end + "; INSERT INTO note VALUES ('late')");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "COMMIT",
                "end work",
                "-- it's done\nCOMMIT /* ; */",
                "COMMIT; BEGIN; ROLLBACK",
                "COMMIT; BEGIN",
                "SAVEPOINT first; ROLLBACK TO first",
                "SELECT 'retry; abort; ignore', E'\\'; abort; ', 1 AS \"; abort; \"",
                "DO $body$ BEGIN PERFORM $$; abort; $$; END; $body$"
            })
    void whatFollowsInAnOpenTransactionIsRecorded(String middle) {
        assertRecorded("SELECT", "INSERT INTO note VALUES ('early');" + middle + "; INSERT INTO note VALUES ('late')");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ROLLBACK", "DO $$ BEGIN END; $$; ABORT", "ROLLBACK TO first; COMMIT", "RESET ALL"})
    void whatCannotKeepItsMarkIsNamed(String middle) {
        asATest(() -> inATransaction("SAVEPOINT first", middle + "; SELECT"));

        assertThat(notTracked.remove(NOT_TRACKED)).isTrue();
    }

    @Test
    void theConnectionCanStillBeClosedWithAnOpenTransaction(@Autowired DataSource pool) throws SQLException {
        try (Connection connection = pool.getConnection();
                Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            statement.execute("SELECT; COMMIT; BEGIN; SELECT");
            connection.commit();
            statement.execute("SELECT; COMMIT; SELECT");

            assertThat(statement.execute("SELECT")).isTrue();
        }
    }
}
