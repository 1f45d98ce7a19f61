package dev.greenroom.cleanup.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.GreenroomTest;
import dev.greenroom.support.DatabaseTest;
import dev.greenroom.support.Diary;
import dev.greenroom.support.Fork;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** An application's start-up script must not see what a killed run has left, or no later run would get as far as the sweep. */
class SweepBeforeStartTest extends DatabaseTest {

    @TempDir
    Path folder;

    @GreenroomTest(classes = {Diary.Application.class, DeletingTestCase.SampleData.class})
    static class DeletingTestCase {

        @Configuration
        static class SampleData {
            @Bean
            InitializingBean script(JdbcTemplate application) {
                return () -> application.execute("INSERT INTO pet VALUES (7, 6) ON CONFLICT DO NOTHING");
            }
        }

        @Test
        void deletes(JdbcTemplate application) throws InterruptedException {
            assertThat(application.update("DELETE FROM owner")).isOne();
            if (Boolean.getBoolean("hang")) {
                System.out.println("Ready to be killed");
                new CountDownLatch(1).await();
            }
        }
    }

    @Test
    void theNextRunPutsDeletedRowsBackFirst() throws IOException {
        String name = "clinic_" + Long.toHexString(System.nanoTime());
        sql.execute("CREATE DATABASE " + name);
        String clinic = url.replace("/postgres?", "/" + name + "?");
        JdbcTemplate dba = new JdbcTemplate(new DriverManagerDataSource(clinic));
        dba.execute("""
                CREATE TABLE owner (id int PRIMARY KEY); INSERT INTO owner VALUES (6);
                CREATE TABLE pet (id int PRIMARY KEY, owner int REFERENCES owner ON DELETE CASCADE)""");
        try (Fork killed = run(clinic, true)) {
            killed.awaitOutput("Ready to be killed").kill();
        }
        assertThat(rows(dba, "owner")).isEmpty();

        try (Fork next = run(clinic, false)) {
            assertThat(next.passes()).contains("Undid 1 change to owner").doesNotContain("Older data");
        }

        assertThat(rows(dba, "pet")).containsExactly("(7,6)");
        assertThat(dba.queryForObject("SELECT to_regnamespace('greenroom_ledger')", String.class))
                .isNull();
    }

    private Fork run(String database, boolean hang) throws IOException {
        return Fork.start(
                folder,
                DeletingTestCase.class,
                "-Dspring.datasource.url=" + database,
                "-Dgreenroom.home=" + folder,
                "-Dhang=" + hang);
    }
}
