package dev.greenroom.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.GreenroomTest;
import dev.greenroom.cli.Main;
import dev.greenroom.support.DatabaseTest;
import dev.greenroom.support.Diary;
import dev.greenroom.support.Fork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.jdbc.core.JdbcTemplate;

/** Undoes what the application wrote for a release's {@link ObservedRun}. */
class StoredChangesTest extends DatabaseTest {

    static final String LEDGER = "ledger";
    private static final String RECORD = "record-of-changes";

    @TempDir
    Path folder;

    static List<Named<Path>> records() throws IOException {
        return ReleaseFiles.storedAs(RECORD);
    }

    static Stream<Named<Path>> recordsAndLedgers() throws IOException {
        return Stream.concat(records().stream(), ReleaseFiles.storedOrUnreleasedAs(LEDGER).stream());
    }

    @ParameterizedTest
    @MethodSource("recordsAndLedgers")
    void aSweepUndoesAllButTheKeptTableAndTheColleaguesRow(Path record) throws IOException {
        try (Shop shop = new Shop(url)) {
            shop.sql.execute(Files.readString(record.resolve("database.sql")));
            // Whatever this machine's clock says, the run has been silent for long enough.
            shop.sql.update("UPDATE " + (record.endsWith(LEDGER) ? "greenroom_ledger" : "greenroom_changes")
                    + ".run SET heartbeat = now() - interval '1 hour'");
            if (record.endsWith(LEDGER)) {
                // A restored table has other files, which a sweep would rightly take for a reload.
                shop.sql.update("UPDATE greenroom_ledger.change SET storage = pg_relation_filenode(relation)::bigint");
            }
            assertThat(shop.names()).contains("old stock, renamed, renamed").doesNotContain("old purchase");

            try (Fork sweep = Fork.start(
                    folder,
                    List.of(Main.class.getName(), "sweep"),
                    "-Dspring.datasource.url=" + shop.url,
                    "GREENROOM_HOME=" + folder)) {
                assertThat(sweep.passes()).contains("Nothing is left of dead runs");
            }

            assertThat(shop.rows())
                    .map(row -> row.replaceFirst("[0-9a-f-]{36}", "uuid"))
                    .containsExactlyInAnyOrder(
                            "(1,\"old customer\",)",
                            "(3,\"colleague's customer\",)",
                            "(1,\"old product\",\"DELETE /products/1\")",
                            "(1,\"old purchase\",1,1)",
                            "(north,2,\"old stock\")",
                            "(uuid,\"old gift card\")",
                            "(first,\"old login\")",
                            "(second,\"login in a kept table\")",
                            "(1,\"old visit\",winter,1)",
                            "(1,2025,\"old event\")");
        }
    }

    @GreenroomTest(classes = Diary.Application.class)
    static class BesideAReleaseTestCase {

        @Test
        void writes(JdbcTemplate application) {
            assertThat(application.update("INSERT INTO customer (name) VALUES ('of a newer run')"))
                    .isOne();
        }
    }

    @ParameterizedTest
    @MethodSource("records")
    void aRunOfThatReleaseCanShareTheDatabase(Path record) throws IOException {
        try (Shop shop = new Shop(url)) {
            shop.sql.execute(Files.readString(record.resolve("database.sql")));
            shop.sql.update("UPDATE greenroom_changes.run SET heartbeat = now() + interval '1 hour'");
            String triggers = "SELECT concat(tgrelid, tgname, tgenabled) FROM pg_trigger ORDER BY 1";
            Supplier<List<Object>> theirs = () ->
                    List.of(shop.rows(), rows(shop.sql, "greenroom_changes.change"), shop.sql.queryForList(triggers));
            List<Object> before = theirs.get();

            try (Fork run = Fork.start(
                    folder,
                    BesideAReleaseTestCase.class,
                    "-Dspring.datasource.url=" + shop.url,
                    "GREENROOM_HOME=" + folder)) {
                assertThat(run.passes()).contains("Removed:     1 row");
            }

            assertThat(theirs.get()).isEqualTo(before);
        }
    }
}
