package dev.greenroom.cleanup.internal;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.GreenroomTest;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.work.Work;
import dev.greenroom.support.DatabaseTest;
import dev.greenroom.support.Diary;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.cache.CacheManager;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.support.TransactionTemplate;

/** The base of tests whose application has its writes undone, as it does by default. {@code sql} has no owner, and {@code application} has the thread's. */
@GreenroomTest(
        classes = {Diary.Application.class, RecordedTest.Caching.class},
        properties = {
            "greenroom.database.embedded=true",
            "greenroom.cleanup.keep-tables=visit",
            "greenroom.cleanup.keep-caches=codes",
            "spring.datasource.hikari.maximum-pool-size=2"
        })
abstract class RecordedTest extends DatabaseTest {

    @Configuration
    static class Caching {
        @Bean
        CacheManager caches() {
            return new ConcurrentMapCacheManager();
        }
    }

    @Autowired
    JdbcTemplate application;

    @Autowired
    TransactionTemplate transaction;

    void writes(Owner owner, String... statements) {
        try (Owner.Visit ignored = owner.enter()) {
            Stream.of(statements).forEach(application::execute);
        }
    }

    /** Does what the end of the run does, and returns what that would report. */
    String endOfTheRun() {
        String left = leftBehind();
        sql.execute("DELETE FROM greenroom_ledger.change");
        return left;
    }

    /** Runs statements in one transaction of the application's that has no owner, as a scheduled job does. */
    void job(String statements) {
        try (Owner.Visit ignored = Work.forNobody()) {
            transaction.executeWithoutResult(any -> application.execute(statements));
        }
    }

    /** Every row of every table, each table by itself. */
    static Map<String, List<String>> dump(JdbcTemplate sql) {
        return sql
                .queryForList(
                        "SELECT oid::regclass::text FROM pg_class WHERE relkind = 'r' AND relnamespace = 'public'::regnamespace",
                        String.class)
                .stream()
                .collect(toMap(table -> table, table -> rows(sql, "ONLY " + table), (one, other) -> one, TreeMap::new));
    }

    /** Checks that the statements change something, and that all of it is back when their test ends. */
    void assertUndone(String... statements) {
        Map<String, List<String>> before = dump(sql);
        Owner test = newTest();
        writes(test, statements);
        assertThat(dump(sql)).isNotEqualTo(before);

        assertThat(test.end()).isEmpty();

        Map<String, List<String>> after = dump(sql);
        assertThat(endOfTheRun()).isEmpty();
        assertThat(after).isEqualTo(before);
    }
}
