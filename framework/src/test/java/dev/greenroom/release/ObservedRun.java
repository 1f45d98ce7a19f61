package dev.greenroom.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.APIRequestContext;
import com.microsoft.playwright.options.RequestOptions;
import dev.greenroom.GreenroomTest;
import dev.greenroom.fixture.CurrentTest;
import dev.greenroom.support.Diary;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** The runs that wrote the stored timelines, ledgers and records of changes, with an application on the database of a {@link Shop}. */
final class ObservedRun {

    static final String READY = "Ready to be killed";

    private ObservedRun() {}

    /** Its timeline has a step, requests, a repeated statement, a log line and an exception. */
    @GreenroomTest(classes = Diary.Application.class)
    static class TimelineTestCase {

        @Test
        void fails(APIRequestContext request, CurrentTest test) {
            test.step("Count", () -> execute(request, "SELECT count(*) FROM customer", 6));

            assertThat(request.get("/throw/Ann").status()).isEqualTo(200);
        }
    }

    /** It makes every kind of change to rows, and waits to be killed. */
    @GreenroomTest(classes = Diary.Application.class, properties = "greenroom.cleanup.keep-tables=login")
    static class WritingTestCase {

        @Test
        void writes(APIRequestContext request) throws InterruptedException {
            execute(request, "INSERT INTO customer (name) VALUES ('customer Zoë \"Z\" O''Neill')", 1);
            execute(request, "UPDATE stock SET name = name || ', renamed', shelf = shelf + 1", 2);
            execute(request, "UPDATE visit SET customer_id = NULL, campaign = ''", 1);
            execute(request, "DELETE FROM customer WHERE id = 1", 1); // and its purchase, by a cascade
            execute(request, "DELETE FROM \"Gift Card\"", 1);
            execute(request, "INSERT INTO archive.event (year, name) VALUES (2025, 'event in a partition')", 1);
            execute(request, "INSERT INTO login VALUES ('second', 'login in a kept table')", 1);
            new JdbcTemplate(new DriverManagerDataSource(System.getProperty("spring.datasource.url")))
                    .execute("INSERT INTO customer (name) VALUES ('colleague''s customer')");

            System.out.println(READY);
            new CountDownLatch(1).await();
        }
    }

    private static void execute(APIRequestContext request, String statement, int times) {
        RequestOptions query =
                RequestOptions.create().setQueryParam("statement", statement).setQueryParam("times", times);
        assertThat(request.get("/sql", query).text()).isEqualTo("done");
    }
}
