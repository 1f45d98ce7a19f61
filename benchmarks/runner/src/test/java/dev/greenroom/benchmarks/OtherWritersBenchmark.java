package dev.greenroom.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.cleanup.internal.triggers.Triggers;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** What Greenroom's triggers cost a writer that has no owner, under pgbench. Without fsync, nothing else hides that cost. */
class OtherWritersBenchmark {

    private static final Pattern RATE = Pattern.compile("tps = ([\\d.]+)");

    @Test
    void pgbench() throws Exception {
        Samples rates = new Samples("pgbench: transactions a second");
        try (EmbeddedPostgres server = EmbeddedPostgres.start()) {
            List<String> databases = new ArrayList<>(List.of("without_triggers", "with_triggers"));
            for (String database : databases) {
                execute(server, "postgres", "CREATE DATABASE " + database);
                pgbench(server, database, "--initialize", "--scale=5");
            }
            execute(server, "with_triggers", Triggers.sql());
            for (int round = 0; round < 15; round++) {
                for (String database : databases) {
                    Matcher rate = RATE.matcher(pgbench(server, database, "--client=2", "--time=2"));
                    assertThat(rate.find()).isTrue();
                    rates.add(database, Double.parseDouble(rate.group(1)));
                }
                Collections.reverse(databases);
            }
        }
        rates.print("without_triggers");
    }

    private static void execute(EmbeddedPostgres server, String database, String sql) throws SQLException {
        try (Connection connection = server.getDatabase("postgres", database).getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    private static String pgbench(EmbeddedPostgres server, String database, String... options)
            throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(
                List.of("pgbench", "--host=127.0.0.1", "--port=" + server.getPort(), "--username=postgres"));
        words.addAll(List.of(options));
        words.add(database);
        Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
