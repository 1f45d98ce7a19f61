package dev.greenroom.support;

import static java.util.stream.Collectors.toMap;

import dev.greenroom.GreenroomTest;
import dev.greenroom.cleanup.Cleanup;
import dev.greenroom.cleanup.internal.RunData;
import dev.greenroom.cleanup.internal.SeedingEnvironment;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.TeardownStack;
import dev.greenroom.seed.DatabaseSeeder;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** The base of tests on the embedded PostgreSQL. Each starts with an empty public schema. */
@GreenroomTest(properties = "greenroom.database.embedded=true")
public abstract class DatabaseTest {

    @Autowired
    protected ApplicationContext context;

    @Autowired
    protected DatabaseSeeder seeder;

    @Autowired
    protected Cleanup cleanup;

    /** Plays the application, and other people. */
    protected JdbcTemplate sql;

    protected String url;

    private int reportedEarlier;

    @BeforeEach
    void startEmpty() {
        url = context.getEnvironment().getProperty("spring.datasource.url");
        SingleConnectionDataSource connection = new SingleConnectionDataSource(url, true);
        Owner.current("sql").teardown().atEnd(connection);
        sql = new JdbcTemplate(connection);
        sql.execute("DROP SCHEMA public CASCADE; CREATE SCHEMA public; GRANT ALL ON SCHEMA public TO PUBLIC");
        reportedEarlier = Run.current().resources().data().leftBehind().size();
    }

    /** Does what the end of the run does for the tests that have ended, and returns what has been reported since this one began. */
    protected String leftBehind() {
        RunData.of(context.getBean(SeedingEnvironment.class)).settle();
        List<String> all = Run.current().resources().data().leftBehind();
        return String.join("\n", all.subList(reportedEarlier, all.size()));
    }

    /** Runs a body as a test of its own, teardown included, so that the caller can look at what is left. */
    protected void asATest(Runnable body) {
        Owner owner = newTest();
        try (Owner.Visit ignored = owner.enter()) {
            body.run();
        } finally {
            TeardownStack.rethrow(owner.end());
        }
    }

    protected Owner newTest() {
        return Owner.of(Run.current(), DatabaseTest.class, "", () -> context);
    }

    protected List<String> rows(String table) {
        return rows(sql, table);
    }

    public static List<String> rows(JdbcTemplate sql, String table) {
        return sql.queryForList("SELECT t::text FROM " + table + " t ORDER BY 1", String.class);
    }

    /** The rows of every table and partition in the public schema, by its name. */
    protected Map<String, List<String>> contents() {
        return sql.queryForList("SELECT tablename FROM pg_tables WHERE schemaname = 'public'", String.class).stream()
                .collect(toMap(
                        table -> table,
                        table -> sql.queryForList(
                                "SELECT ROW(t.*)::text FROM \"" + table + "\" t ORDER BY 1", String.class)));
    }
}
