package dev.greenroom.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.greenroom.GreenroomTest;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.timeline.Event;
import dev.greenroom.runtime.internal.work.Activity;
import dev.greenroom.support.Diary;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.mockito.Mockito;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.jdbc.datasource.lookup.IsolationLevelDataSourceRouter;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.context.bean.override.mockito.MockitoSpyBean;

/** Beans that a proxy could break, or miss, in an application that creates its beans lazily. */
@GreenroomTest(
        classes = {Diary.Application.class, UnusualBeansTest.Beans.class},
        properties = {
            "greenroom.database.embedded=true",
            "spring.main.lazy-initialization=true",
            OwnershipTest.STAND_INS + ",dev.greenroom.server.UnusualBeansTest$Motto"
        })
class UnusualBeansTest {

    interface Motto {
        String text();
    }

    @SuppressWarnings("checkstyle:FinalClass")
    static class Proverb implements Motto {

        private Proverb() {}

        @Override
        public String text() {
            return "Haste makes waste";
        }
    }

    @TestConfiguration
    static class Beans {

        @Bean
        Motto motto() {
            return new Proverb();
        }

        @Bean(defaultCandidate = false)
        IsolationLevelDataSourceRouter router(DataSource pool) {
            IsolationLevelDataSourceRouter router = new IsolationLevelDataSourceRouter();
            router.setTargetDataSources(Map.of());
            router.setDefaultTargetDataSource(pool);
            return router;
        }

        @Bean(defaultCandidate = false)
        LazyConnectionDataSourceProxy lazy(@Qualifier("router") DataSource router) {
            return new LazyConnectionDataSourceProxy(router);
        }
    }

    @MockitoBean
    Clock clock;

    @MockitoSpyBean
    Diary.Sky sky;

    @Test
    void aMockitoBeanRefusesAStandIn(StandIns standIns) {
        assertThatIllegalStateException()
                .isThrownBy(() -> standIns.use(Clock.class, Clock.systemUTC()))
                .withMessageContainingAll("Bean 'clock' cannot have a stand-in", "@MockitoBean");
    }

    @Test
    void aSpyStillSpiesUntilItHasAStandIn(StandIns standIns) {
        Mockito.doReturn("fog").when(sky).today();
        assertThat(sky.today()).isEqualTo("fog");

        standIns.use(Diary.Weather.class, () -> "hail");

        assertThat(sky.today()).isEqualTo("hail");
        Mockito.verify(sky).today();
    }

    @Test
    void aClassWithOnlyAPrivateConstructorIsSwappedByItsInterface(StandIns standIns, @Autowired Motto motto) {
        standIns.use(Motto.class, () -> "Look before you leap");

        assertThat(motto.text()).isEqualTo("Look before you leap");
    }

    @Test
    void aStatementThatCannotBePreparedHasFailed(DataSource pool) throws SQLException {
        try (Connection connection = pool.getConnection()) {
            assertThatException().isThrownBy(() -> connection.prepareStatement("SELECT 'unclosed"));
        }

        assertThat(Activity.timelineOf(RunningTest.current("the timeline"))
                        .statements()
                        .all())
                .singleElement()
                .satisfies(statement ->
                        assertThat(statement.failure().orElseThrow()).contains("Unterminated string literal"));
    }

    @Test
    void aStatementCountsOnceThroughALazyAndARoutingDataSource(@Qualifier("lazy") DataSource lazy) {
        new JdbcTemplate(lazy).execute("SELECT 'routed'");

        assertThat(Activity.timelineOf(RunningTest.current("the timeline"))
                        .statements()
                        .all())
                .extracting(Event.Sql::sql)
                .containsExactly("SELECT 'routed'");
    }
}
