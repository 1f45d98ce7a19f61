package dev.greenroom.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.data.Factory;
import dev.greenroom.fixture.Fixture;
import dev.greenroom.fixture.WorkerFixture;
import dev.greenroom.page.BasePage;
import dev.greenroom.page.PageObject;
import dev.greenroom.support.Cases;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;

@GreenroomTest
class MisuseTest {

    @PageObject
    static class HomePage extends BasePage {}

    @Test
    void aForeignThreadIsToldWhy(HomePage home) {
        Throwable failure = CompletableFuture.supplyAsync(
                        () -> catchThrowable(home::page), task -> new Thread(task, "poller").start())
                .join();

        assertThat(failure).hasMessage("""
                HomePage belongs to MisuseTest.aForeignThreadIsToldWhy, but was used from another thread
                  Thread: poller
                  Cause:  Playwright's objects are not thread-safe
                  Action: call it from the test's own thread (with Awaitility, add pollInSameThread()), and do not share it through a singleton bean or a static field""");
    }

    @GreenroomTest
    static class SingletonTestCase {
        record Helper(Page page) {}

        @TestConfiguration
        static class Beans {
            @Bean
            Helper helper(Page page) {
                return new Helper(page);
            }
        }

        @Test
        void cannotStart(Helper helper) {
            assertThat(helper.page()).isNotNull();
        }
    }

    @Test
    void aSingletonThatHoldsAPageIsToldWhy() {
        assertThat(Cases.run(SingletonTestCase.class).failures().get(0)).hasRootCauseMessage("""
                Singleton bean 'helper' cannot hold Page, which has a shorter lifetime
                  Action: make the bean a @Fixture or a @PageObject, or inject an ObjectProvider and call it during the test""");
    }

    @GreenroomTest
    static class ForgetfulTestCase {

        static class BarePage extends BasePage {}

        abstract static class BareFactory extends Factory<String> {}

        @Fixture
        Duration pause() {
            return Duration.ZERO;
        }

        @Test
        void page(BarePage page) {}

        @Test
        void factory(BareFactory factory) {}

        @Test
        void fixture(Duration pause) {}
    }

    @Test
    void whatIsNoBeanIsToldWhatItLacks() {
        Cases cases = Cases.run(ForgetfulTestCase.class);

        assertThat(cases.failure("page"))
                .hasMessageStartingWith("BarePage is not a bean\n  Action: annotate it with @PageObject");
        assertThat(cases.failure("factory")).hasMessageContaining("annotate it with @Component");
        assertThat(cases.failure("fixture")).hasMessageContaining("move the fixture pause from the test");
    }

    @GreenroomTest
    static class KeptTestCase {
        static HomePage kept;

        @RepeatedTest(2)
        void keeps(HomePage home) {
            kept = kept == null ? home : kept;
            assertThat(kept.page().isClosed()).isFalse();
        }
    }

    @Test
    void aPageObjectThatOutlivesItsTestIsToldWhy() {
        assertThat(Cases.run(KeptTestCase.class).failure("keeps")).hasMessage("""
                HomePage belongs to MisuseTest.KeptTestCase.keeps[1], which has ended
                  Cause:  a singleton bean or a static field still references it
                  Action: inject it into each test, or make the bean that holds it a @Fixture""");
    }

    @GreenroomTest
    static class WorkerTestCase {
        @TestConfiguration
        static class Beans {
            @WorkerFixture
            Locator banner(Page page) {
                return page.locator("header");
            }
        }

        @Test
        void asks(Locator banner) {
            assertThat(banner.count()).isZero();
        }
    }

    @Test
    void aWorkerFixtureCannotHaveATestsPage() {
        assertThat(Cases.run(WorkerTestCase.class).failure("asks"))
                .rootCause()
                .hasMessageStartingWith("Page belongs to a single test, so a worker fixture cannot use it");
    }
}
