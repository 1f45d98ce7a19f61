package dev.greenroom.cleanup;

import static java.util.concurrent.TimeUnit.HOURS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.GreenroomTest;
import dev.greenroom.data.Fake;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.seed.ApiSeeder;
import dev.greenroom.seed.DatabaseSeeder;
import dev.greenroom.seed.Row;
import dev.greenroom.support.DatabaseTest;
import dev.greenroom.support.Fork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** Kills real JVMs at seeded random moments, while another run works on the same database. */
class KilledRunTest extends DatabaseTest {

    @TempDir
    Path folder;

    @GreenroomTest
    static class BusyTestCase {
        @Autowired
        ApplicationContext context;

        /** Each round is a test of its own, with its teardown. */
        @Test
        @Timeout(value = 1, unit = HOURS) // as the bystander, it outlasts all the kills
        void worksUntilToldToStop(DatabaseSeeder seeder, ApiSeeder api, Cleanup cleanup, Fake fake) {
            JdbcTemplate application =
                    new JdbcTemplate(new SingleConnectionDataSource(System.getProperty("spring.datasource.url"), true));
            while (!Files.exists(Path.of("stop"))) {
                Owner round = Owner.of(Run.current(), BusyTestCase.class, "", () -> context);
                try (Owner.Visit ignored = round.enter()) {
                    List<Row> customers = seeder.insertAll(
                            "customer",
                            Stream.generate(() -> Map.of("email", fake.email()))
                                    .limit(20)
                                    .toList());
                    String product = api.resource("/products")
                            .table("product")
                            .lookup("/products?sku={sku}")
                            .post(Map.of("sku", fake.unique("SKU")))
                            .id();
                    String email = fake.email();
                    cleanup.rows("customer", "email", email);
                    Object registered = application.queryForObject(
                            "INSERT INTO customer (email) VALUES (?) RETURNING id", Integer.class, email);
                    for (Object customer : List.of(customers.get(7).get("id"), registered)) {
                        application.update(
                                "WITH made AS (INSERT INTO purchase (customer_id, product_id) VALUES (?, ?::int) RETURNING id) INSERT INTO note SELECT id FROM made",
                                customer,
                                product);
                        application.update("INSERT INTO preference VALUES (?, 'theme')", customer);
                    }
                    assertThat(application.queryForObject(
                                    "SELECT count(*) FROM purchase JOIN note ON purchase_id = id WHERE product_id = ?::int",
                                    Integer.class,
                                    product))
                            .isEqualTo(2);
                    while (Boolean.getBoolean("hold")) {
                        System.out.println("holding its data");
                        LockSupport.park();
                    }
                }
                assertThat(round.end()).isEmpty();
                System.out.println("round over");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void noOtherRowIsLostEveryLeftoverIsReportedAndTheOtherRunPasses(boolean journalInAFile) throws IOException {
        Random random = new Random(journalInAFile ? 1 : 2);
        try (SharedEnvironment shared = new SharedEnvironment(url, folder, journalInAFile)) {
            Map<String, List<String>> before = shared.contents();
            StringBuilder reported = new StringBuilder();
            try (Fork bystander = shared.run(BusyTestCase.class, "-Dgreenroom.cleanup.on-leak=fail")
                    .awaitOutput("round over")) {
                // A random kill may find a run between two rounds. This one cannot, so there is always something to
                // recover.
                Fork holding = shared.run(BusyTestCase.class, "-Dhold=true").awaitOutput("holding its data");
                if (journalInAFile) {
                    shared.awaitHeartbeatsInFiles();
                }
                holding.kill();
                for (int kill = 0; kill < Integer.getInteger("kills", 6) / 2; kill++) {
                    try (Fork victim = shared.run(BusyTestCase.class).awaitOutput("round over")) {
                        reported.append(victim.output());
                        // The random moment of the kill, not a wait for anything.
                        LockSupport.parkNanos(random.nextLong(400_000_000L));
                    }
                }
                Files.createFile(folder.resolve("stop"));
                bystander.passes();
            }
            String swept;
            try (Fork sweep = shared.sweep("")) {
                sweep.handle().onExit().join();
                // A file's last heartbeat comes before the kill, so what was written in between has to stay.
                swept = journalInAFile ? sweep.output() : sweep.passes();
            }
            reported.append(swept);

            assertThat(reported).contains("Undid ");
            Map<String, List<String>> after = shared.contents();
            before.forEach((table, rows) -> assertThat(after.get(table)).containsAll(rows));
            if (journalInAFile && !after.equals(before)) {
                assertThat(reported.toString().lines().filter(line -> line.contains("Reason:")))
                        .isNotEmpty()
                        .allMatch(line ->
                                line.matches(".*(after the run was last seen alive|nothing proves|also refers to).*"));
                assertThat(reported).containsPattern("Left behind: .*(customer|product)");
            } else {
                assertThat(after).isEqualTo(before);
            }
        }
    }
}
