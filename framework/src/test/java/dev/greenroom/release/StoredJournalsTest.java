package dev.greenroom.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.GreenroomTest;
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
    private KilledRunSweep sweep;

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

        sweep.untilNothingIsLeft();
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theCommandSweepsAFileJournal(Path release) throws IOException {
        List<Path> journals = restoreFileJournal(release.resolve("file-journal"));

        sweep.untilNothingIsLeft();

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

        try (Fork run = Fork.start(folder, NextRunTestCase.class, sweep.settings())) {
            run.passes();
        }

        sweep.assertSwept();
        assertThat(folder.resolve("ledger")).as("the fallback to a file").doesNotExist();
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
        sweep = new KilledRunSweep(stored, shop, folder);
        return Whereabouts.storedIn(stored).movingAJournalTo(shop);
    }
}
