package dev.greenroom.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.support.DatabaseTest;
import dev.greenroom.support.Fork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.json.JsonMapper;

/**
 * Lets this code write its stored files into {@code target/release/stored}, for a release. Only
 * {@code -Dtest=StoredFilesWriter} runs it. It needs a {@code pg_dump} on the path that is as new as the embedded PostgreSQL.
 */
class StoredFilesWriter extends DatabaseTest {

    private static Path stored;

    @TempDir
    Path folder;

    @BeforeAll
    static void startAnew() throws IOException {
        stored = ReleaseFiles.next("stored");
        FileSystemUtils.deleteRecursively(stored);
        Files.createDirectory(stored);
    }

    @Test
    void databaseLedger() throws IOException {
        try (Shop shop = new Shop(url)) {
            killASeedingRun(shop, shop.url);
            hideThisMachine(shop);
            dumpWithWhereabouts(shop, stored.resolve(StoredLedgersTest.IN_A_DATABASE));
        }
    }

    @Test
    void fileLedger() throws IOException {
        sql.execute("CREATE ROLE may_not_create LOGIN");
        try (Shop shop = new Shop(url)) {
            killASeedingRun(shop, shop.url.replace("user=postgres", "user=may_not_create"));
            Path into = stored.resolve(StoredLedgersTest.IN_A_FILE);
            dumpWithWhereabouts(shop, into);
            FileSystemUtils.copyRecursively(folder.resolve("ledger"), into.resolve("ledger"));
        }
    }

    @Test
    void ledgerOfRecordedChanges() throws IOException {
        try (Shop shop = new Shop(url)) {
            shop.createTablesWithOldRows();
            try (Fork run = Fork.start(
                    folder,
                    ObservedRun.WritingTestCase.class,
                    "-Dspring.datasource.url=" + shop.url,
                    "GREENROOM_HOME=" + folder)) {
                run.awaitOutput(ObservedRun.READY).kill();
            }
            hideThisMachine(shop);
            dump(shop, stored.resolve(StoredChangesTest.LEDGER));
        }
    }

    private void killASeedingRun(Shop shop, String login) throws IOException {
        shop.createTablesWithOldRows();
        try (Fork run = Fork.start(
                folder,
                KilledRun.SeedingTestCase.class,
                "-Dspring.datasource.url=" + login,
                "-Dgreenroom.api.url=" + shop.api.url(),
                "GREENROOM_HOME=" + folder)) {
            run.awaitOutput(ObservedRun.READY).kill();
        }
    }

    private static void hideThisMachine(Shop shop) {
        assertThat(shop.sql.update("UPDATE greenroom_ledger.run SET host = 'another machine'"))
                .isOne();
    }

    private void dumpWithWhereabouts(Shop shop, Path into) throws IOException {
        dump(shop, into);
        JsonMapper.shared()
                .writerWithDefaultPrettyPrinter()
                .writeValue(into.resolve("whereabouts.json"), Whereabouts.of(shop));
    }

    private void dump(Shop shop, Path into) throws IOException {
        Files.createDirectory(into);
        List<String> command =
                List.of("pg_dump", "--inserts", "--no-owner", "--no-privileges", shop.url.replaceFirst("jdbc:", ""));
        try (Fork dump = Fork.command(folder, Map.of(), command)) {
            // Without comments, and without the lines that only psql understands.
            Files.write(
                    into.resolve("database.sql"),
                    dump.passes()
                            .lines()
                            .filter(line -> !line.matches("|--.*|\\\\.*"))
                            .toList());
        }
    }

    @Test
    void baselines() throws IOException {
        try (Fork run =
                Fork.start(folder, StoredBaselinesTest.DrawingTestCase.class, "-Dgreenroom.screenshots.update=true")) {
            run.passes();
        }
        FileSystemUtils.copyRecursively(folder.resolve(StoredBaselinesTest.FOLDER), stored.resolve("screenshots"));
    }

    @Test
    void timingsAndResults() throws IOException {
        // A failure quotes its line from there.
        Path source = Path.of("src/test/java/dev/greenroom/release/MixedRun.java");
        Files.createDirectories(folder.resolve(source).getParent());
        Files.copy(ReleaseFiles.mainClasses().resolve("../..").resolve(source), folder.resolve(source));
        try (Shop shop = new Shop(url)) {
            shop.createTablesWithOldRows();
            runMixed(shop, "", "whole", false);
            Files.copy(folder.resolve("whole/timings.json"), stored.resolve("timings.json"));
            for (int shard = 1; shard <= 2; shard++) {
                String output = "shard-" + shard;
                runMixed(shop, shard + "/2", output, false);
                if (Files.readString(folder.resolve(output + "/results.json")).contains("passesOnARetry")) {
                    runMixed(shop, shard + "/2", output, true);
                }
                storeResults(folder.resolve(output), stored.resolve("results/" + output));
            }
        }
        assertThat(StoredTimingsTest.testsOfShard(folder, 1))
                .as("The shard without timings, which must differ for a test to see that they are read")
                .isNotEqualTo(StoredTimingsTest.storedTestsOfShard(stored, 1));
    }

    @Test
    void timeline() throws IOException {
        try (Shop shop = new Shop(url)) {
            shop.createTablesWithOldRows();
            try (Fork run =
                    Fork.start(folder, ObservedRun.TimelineTestCase.class, "-Dspring.datasource.url=" + shop.url)) {
                run.fails();
            }
        }
        storeResults(folder.resolve("target/greenroom"), stored.resolve(StoredTimelinesTest.FOLDER));
    }

    private static void storeResults(Path output, Path into) throws IOException {
        // A merge would read the parts in place of results.json.
        for (String other : List.of("parts", "report", "timings.json")) {
            FileSystemUtils.deleteRecursively(output.resolve(other));
        }
        FileSystemUtils.copyRecursively(output, into);
    }

    private void runMixed(Shop shop, String shard, String output, boolean retry) throws IOException {
        try (Fork run = Fork.start(
                folder,
                MixedRun.OutcomesTestCase.class,
                "-Dspring.datasource.url=" + shop.url,
                "-Dgreenroom.shard=" + shard,
                "-Dgreenroom.timings=" + stored.resolve("timings.json"),
                "-Dgreenroom.output-folder=" + output,
                "-Dgreenroom.run-id=release",
                "-Dgreenroom.assertion-timeout=300ms",
                "-Dretry=" + retry)) {
            // Whether it passes depends on the tests that the shard gets.
            run.handle().onExit().join();
            assertThat(folder.resolve(output + "/results.json")).as(run::output).exists();
        }
    }
}
