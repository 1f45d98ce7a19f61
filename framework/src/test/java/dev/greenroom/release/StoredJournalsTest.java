package dev.greenroom.release;

import static dev.greenroom.release.KilledRun.MUST_GO;
import static dev.greenroom.release.KilledRun.MUST_STAY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.GreenroomTest;
import dev.greenroom.cli.Main;
import dev.greenroom.seed.DatabaseSeeder;
import dev.greenroom.support.DatabaseTest;
import dev.greenroom.support.Fork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Sweeps the journals that a release's {@link KilledRun} left in a {@link Shop}. */
class StoredJournalsTest extends DatabaseTest {

    @TempDir
    Path folder;

    private Shop shop;
    private List<String> rowsBefore;

    static List<Named<Path>> releases() throws IOException {
        return ReleaseFiles.stored().stream()
                .filter(release -> Files.exists(release.getPayload().resolve("database-journal")))
                .toList();
    }

    @BeforeEach
    void openTheShop() {
        shop = new Shop(url);
    }

    @AfterEach
    void closeTheShop() {
        shop.close();
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theCommandSweepsADatabaseJournal(Path release) throws IOException {
        restoreDatabaseJournal(release.resolve("database-journal"));

        sweepUntilNothingIsLeft();
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theCommandSweepsAFileJournal(Path release) throws IOException {
        List<Path> journals = restoreFileJournal(release.resolve("file-journal"));

        sweepUntilNothingIsLeft();

        assertThat(journals).isNotEmpty().noneMatch(Files::exists);
    }

    @GreenroomTest
    static class NextRunTestCase {
        @Test
        void seeds(DatabaseSeeder seeder) {
            assertThat(seeder.insert("customer", Map.of("name", "next")).get("id"))
                    .isNotNull();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theNextRunTakesOverADatabaseJournal(Path release) throws IOException {
        restoreDatabaseJournal(release.resolve("database-journal"));

        try (Fork run = Fork.start(folder, NextRunTestCase.class, settings())) {
            run.passes();
        }

        assertSwept();
        assertThat(folder.resolve("ledger")).as("the fallback to a file").doesNotExist();
    }

    private void sweepUntilNothingIsLeft() throws IOException {
        try (Fork sweep = sweep()) {
            assertThat(sweep.fails()).contains("visit (id=1)", "(city=York)", "POST /unanswered", "/signed/");
        }
        assertSwept();

        // The entries that were blocked are still there, and go once nothing stands in their way.
        shop.sql.execute("""
                UPDATE visit SET customer_id = 1;
                UPDATE customer SET city = 'Leeds' WHERE city = 'York';
                UPDATE customer SET name = 'old customer, renamed' WHERE id = 1""");
        shop.api.requests().clear();
        try (Fork sweep = sweep()) {
            sweep.passes();
        }
        assertThat(shop.names()).doesNotContain("customer with an old visit").hasSize(MUST_STAY.size() - 1);
        assertThat(shop.api.log()).isEmpty();
    }

    private void assertSwept() {
        assertThat(shop.names()).containsExactlyInAnyOrderElementsOf(MUST_STAY);
        assertThat(shop.rows()).isSubsetOf(rowsBefore);
        assertThat(shop.api.log())
                .containsExactly(
                        "GET /unanswered?name=by-lookup-and-table",
                        "DELETE /unanswered/10",
                        "GET /unanswered?name=by-lookup",
                        "DELETE /unanswered/9",
                        "DELETE /products/8",
                        "DELETE /permanent/7",
                        "DELETE /tickets/6",
                        "POST /accounts/5/archive",
                        "DELETE /files/4",
                        "DELETE /files/3",
                        "DELETE /products/2");
    }

    private Fork sweep() throws IOException {
        return Fork.start(folder, List.of(Main.class.getName(), "sweep"), settings());
    }

    private String[] settings() {
        return new String[] {
            "-Dspring.datasource.url=" + shop.url,
            "-Dgreenroom.api.url=" + shop.api.url(),
            "-Dgreenroom.cleanup.test-owned-tables=visit",
            "GREENROOM_HOME=" + folder
        };
    }

    private void restoreDatabaseJournal(Path stored) throws IOException {
        UnaryOperator<String> move = restoreDatabase(stored);
        for (String entry : shop.sql.queryForList("SELECT content FROM greenroom_journal.entry", String.class)) {
            shop.sql.update(
                    "UPDATE greenroom_journal.entry SET content = ? WHERE content = ?", move.apply(entry), entry);
        }
        // Whatever this machine's clock says, the run has been silent for long enough.
        shop.sql.update("UPDATE greenroom_journal.run SET heartbeat = now() - interval '1 hour'");
    }

    private List<Path> restoreFileJournal(Path stored) throws IOException {
        UnaryOperator<String> move = restoreDatabase(stored);
        Path journals = Files.createDirectory(folder.resolve("journal"));
        try (Stream<Path> files = Files.list(stored.resolve("journal"))) {
            for (Path file : files.toList()) {
                Files.writeString(journals.resolve(file.getFileName()), move.apply(Files.readString(file)));
            }
        }
        try (Stream<Path> files = Files.list(journals)) {
            return files.toList();
        }
    }

    private UnaryOperator<String> restoreDatabase(Path stored) throws IOException {
        shop.sql.execute(Files.readString(stored.resolve("database.sql")));
        rowsBefore = shop.rows();
        assertThat(shop.names())
                .containsExactlyInAnyOrderElementsOf(
                        Stream.concat(MUST_STAY.stream(), MUST_GO.stream()).toList());
        return Whereabouts.storedIn(stored).movingAJournalTo(shop);
    }
}
