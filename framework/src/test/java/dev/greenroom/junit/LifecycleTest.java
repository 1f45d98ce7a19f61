package dev.greenroom.junit;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.fixture.Fixture;
import dev.greenroom.fixture.WorkerFixture;
import dev.greenroom.support.Cases;
import java.io.File;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Import;
import org.springframework.test.annotation.DirtiesContext;

class LifecycleTest {

    private static final List<String> EVENTS = new CopyOnWriteArrayList<>();

    @BeforeEach
    void forget() {
        EVENTS.clear();
    }

    record Noted(String name) implements AutoCloseable {
        Noted {
            EVENTS.add("+" + name);
        }

        @Override
        public void close() {
            EVENTS.add("-" + name);
            if (name.equals("fragile")) {
                throw new IllegalStateException("teardown broke");
            }
        }
    }

    @TestConfiguration
    static class NotedFixtures {
        @WorkerFixture(auto = true)
        Noted worker() {
            return new Noted("worker");
        }

        @Fixture(auto = true)
        Noted automatic() {
            return new Noted("automatic");
        }

        @Fixture
        Noted inner() {
            return new Noted("inner");
        }

        @Fixture
        Noted outer(Noted inner) {
            return new Noted("outer");
        }

        @Fixture
        Noted fragile(Noted inner) {
            return new Noted("fragile");
        }

        @Fixture
        Noted broken(Noted inner) {
            throw new IllegalStateException("set-up broke");
        }
    }

    @GreenroomTest
    @Import(NotedFixtures.class)
    @DirtiesContext
    static class OrderTestCase {
        @BeforeAll
        static void beforeAll() {
            EVENTS.add("beforeAll");
        }

        @BeforeEach
        void beforeEach() {
            EVENTS.add("beforeEach");
        }

        @Test
        void test(Noted outer) {
            EVENTS.add("test " + outer.name());
        }

        @AfterEach
        void afterEach() {
            EVENTS.add("afterEach");
        }
    }

    @Test
    void setsUpInOrderAndTearsDownInReverse() {
        Cases.run(OrderTestCase.class).assertPassed(1);

        assertThat(String.join(", ", EVENTS))
                .isEqualTo(
                        "+worker, beforeAll, +automatic, beforeEach, +inner, +outer, test outer, afterEach, -outer, -inner, -automatic, -worker");
    }

    @GreenroomTest
    @Import(NotedFixtures.class)
    @DirtiesContext
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class BrokenTestCase {
        @Test
        void aFailsAndSoDoesItsTeardown(Noted fragile) {
            throw new AssertionError("the test's own failure");
        }

        @Test
        void bBreaksInSetUp(Noted broken) {
            EVENTS.add("never");
        }

        @Test
        void cOnlyItsTeardownBreaks(Noted fragile) {
            EVENTS.add("ran");
        }
    }

    @Test
    void tearsDownWhateverFailedAndMasksNothing() {
        Cases cases = Cases.run(BrokenTestCase.class);

        assertThat(cases.failure("aFailsAndSoDoesItsTeardown")).hasMessage("the test's own failure");
        assertThat(cases.details("aFailsAndSoDoesItsTeardown"))
                .contains("Replay:")
                .endsWith("\nteardown broke");
        assertThat(cases.failure("bBreaksInSetUp")).hasRootCauseMessage("set-up broke");
        assertThat(cases.failure("cOnlyItsTeardownBreaks")).hasMessage("teardown broke");
        assertThat(String.join(" ", EVENTS))
                .isEqualTo("+worker +automatic +inner +fragile -fragile -inner -automatic"
                        + " +automatic +inner -inner -automatic"
                        + " +automatic +inner +fragile ran -fragile -inner -automatic -worker");
    }

    @GreenroomTest
    @Import(NotedFixtures.class)
    @DirtiesContext(classMode = DirtiesContext.ClassMode.AFTER_EACH_TEST_METHOD)
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    static class DirtyTestCase {
        private final Set<Browser> browsers = new HashSet<>();

        @Autowired
        Page page;

        @RepeatedTest(2)
        void keepsTheBrowser(Browser browser) {
            browsers.add(browser);
            assertThat(browsers).containsExactly(page.context().browser());
            assertThat(page.isClosed()).isFalse();
        }
    }

    @Test
    void aNewContextGetsNewWorkerFixturesAndTheSameBrowser() {
        Cases.run(DirtyTestCase.class).assertPassed(2);

        assertThat(String.join(" ", EVENTS))
                .isEqualTo("+worker +automatic -automatic -worker +worker +automatic -automatic -worker");
    }

    @GreenroomTest
    @Import(NotedFixtures.class)
    @DirtiesContext
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class TimeoutTestCase {
        @Autowired
        Page page;

        @Test
        @Timeout(1)
        void aHangsOnItsOwnThread(Noted inner) {
            page.waitForFunction("false");
        }

        @Test
        @Timeout(value = 1, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void bHangsOnAnotherThread(Noted inner) {
            page.waitForFunction("false");
        }

        @Test
        void cStillHasABrowser() {
            assertThat(page.evaluate("6 * 7")).isEqualTo(42);
        }
    }

    @Test
    void aTimeOutFailsThatTestAlone() {
        Cases cases = Cases.run(TimeoutTestCase.class);

        assertThat(cases.failures()).hasSize(2).allMatch(TimeoutException.class::isInstance);
        assertThat(EVENTS).filteredOn("-inner"::equals).hasSize(2);
    }

    @GreenroomTest
    static class ScreenshotTestCase {
        @Test
        void fails(Page page) {
            page.setContent("<h1>Sold out</h1>");
            throw new AssertionError("wrong heading");
        }
    }

    @Test
    void aFailureKeepsAScreenshot() throws IOException {
        Cases cases = Cases.run(ScreenshotTestCase.class);

        assertThat(cases.failure("fails")).hasMessage("wrong heading");
        assertThat(cases.details("fails")).isEqualTo("""
                LifecycleTest.ScreenshotTestCase.fails failed
                  Page:     about:blank
                  Evidence: target/greenroom/LifecycleTest.ScreenshotTestCase/fails/attempt-1/failure.md
                  Replay:   mvn verify -Dtest='LifecycleTest$ScreenshotTestCase#fails'""");
        File screenshot = new File("target/greenroom/LifecycleTest.ScreenshotTestCase/fails/attempt-1/screenshot.png");
        assertThat(ImageIO.read(screenshot).getWidth()).isEqualTo(1280);
    }
}
