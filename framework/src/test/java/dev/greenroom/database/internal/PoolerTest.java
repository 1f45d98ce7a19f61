package dev.greenroom.database.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.greenroom.runtime.internal.Run;
import dev.greenroom.support.DatabaseTest;
import dev.greenroom.support.Fork;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** Against Debian's PgBouncer, which {@code -Pfull} installs. */
@EnabledIfSystemProperty(named = "test.programs", matches = ".*pgbouncer.*")
class PoolerTest extends DatabaseTest {

    @TempDir
    Path folder;

    private int port;

    private Fork pgBouncer(String settings) throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Path config = Files.writeString(folder.resolve("pgbouncer.ini"), """
                [databases]
                postgres = host=127.0.0.1 port=%d user=postgres
                [pgbouncer]
                listen_addr = 127.0.0.1
                listen_port = %d
                unix_socket_dir =
                auth_type = any
                ignore_startup_parameters = extra_float_digits
                %s
                %s
                """.formatted(
                        sql.queryForObject("SELECT inet_server_port()", Integer.class),
                        port,
                        System.getProperty("user.name").equals("root") ? "user = nobody" : "",
                        settings.replace(';', '\n')));
        return Fork.command(
                        folder,
                        Map.of(),
                        List.of(
                                Files.exists(Path.of("/usr/sbin/pgbouncer")) ? "/usr/sbin/pgbouncer" : "pgbouncer",
                                config.toString()))
                .awaitOutput("process up");
    }

    private ConnectionSettings throughThePooler() {
        return new ConnectionSettings(
                "jdbc:postgresql://127.0.0.1:" + port + "/postgres", "postgres", "", "", "", Map.of());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pool_mode = transaction",
                "pool_mode = transaction;server_round_robin = 1",
                "pool_mode = statement"
            })
    void refusesSharedSessionsBeforeSettingAnything(String mode) throws IOException, SQLException {
        try (Fork ignored = pgBouncer(mode);
                Database database = Database.of(Run.current(), throughThePooler())) {
            assertThatIllegalStateException()
                    .isThrownBy(database::open)
                    .withMessageContainingAll("is a connection pooler in transaction mode", "set TEST_DATABASE_URL");

            try (Connection otherClient = throughThePooler().connect()) {
                assertThat(new JdbcTemplate(new SingleConnectionDataSource(otherClient, true))
                                .queryForObject("SHOW lock_timeout", String.class))
                        .isEqualTo("0");
            }
        }
    }

    @Test
    void acceptsSessionMode() throws IOException, SQLException {
        try (Fork ignored = pgBouncer("pool_mode = session");
                Database database = Database.of(Run.current(), throughThePooler())) {
            String timeout = database.inTransaction(session -> session.one(String.class, "SHOW lock_timeout"));

            assertThat(timeout).isEqualTo("5s");
        }
    }
}
