package depot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.data.DataFileSource;
import dev.greenroom.seed.DatabaseSeeder;
import java.util.Map;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.springframework.jdbc.core.JdbcTemplate;

class CrateTest extends EmbeddedTest {

    static final AtomicInteger RUNNING = new AtomicInteger();

    private static final CyclicBarrier BOTH = new CyclicBarrier(2);

    record Crate(String label, int weight) {}

    @ParameterizedTest
    @DataFileSource("crates.csv")
    void isSeededIntoPostgresBesideTheOther(Crate crate, DatabaseSeeder database, JdbcTemplate sql) throws Exception {
        RUNNING.incrementAndGet();
        database.insert("crate", Map.of("label", crate.label()));
        BOTH.await(1, TimeUnit.MINUTES);
        RUNNING.decrementAndGet();

        assertThat(sql.queryForList("SELECT label FROM crate", String.class)).contains(crate.label());
        assertThat(sql.queryForObject("SELECT version()", String.class)).startsWith("PostgreSQL");
    }
}
