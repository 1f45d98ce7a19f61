package dev.greenroom.junit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.GreenroomTest;
import dev.greenroom.fixture.CurrentTest;
import dev.greenroom.support.Fork;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** A runner that retries in a new launcher session, as Surefire 3.5.3 does, and looks only at each test's result. */
class FlakyTest {

    @GreenroomTest
    static class MethodTestCase {

        @Test
        void wobbles(CurrentTest test) {
            assertThat(test.attempt()).isGreaterThan(1);
        }

        @TestFactory
        DynamicTest makes(CurrentTest test) {
            return DynamicTest.dynamicTest("a dynamic one", () -> wobbles(test));
        }
    }

    @GreenroomTest
    static class SetupTestCase {

        static int setups;

        @BeforeAll
        static void wobbles() {
            assertThat(++setups).isGreaterThan(1);
        }

        @Test
        void isSteady(CurrentTest test) {
            assertThat(test.attempt()).isOne();
        }
    }

    static final class Runner {

        public static void main(String[] arguments) {
            for (int round = 1; round <= 2; round++) {
                SummaryGeneratingListener summary = new SummaryGeneratingListener();
                LauncherFactory.create()
                        .execute(
                                LauncherDiscoveryRequestBuilder.request()
                                        .selectors(
                                                DiscoverySelectors.selectClass(MethodTestCase.class),
                                                DiscoverySelectors.selectClass(SetupTestCase.class))
                                        .build(),
                                summary);
                for (var failure : summary.getSummary().getFailures()) {
                    System.out.println(
                            "Round " + round + ": " + failure.getException().getMessage());
                }
            }
            System.exit(0);
        }
    }

    @Test
    void theRetryFailsForTheRunnerAndIsFlakyInTheReport(@TempDir Path folder) throws IOException {
        String failure = "Round 2: Tests passed only on a retry, and greenroom.fail-on-flaky is set\n  Flaky: ";

        assertThat(Fork.start(folder, List.of(Runner.class.getName()), "-Dgreenroom.fail-on-flaky=true")
                        .passes())
                .contains(
                        failure + "FlakyTest.MethodTestCase.wobbles",
                        failure + "FlakyTest.SetupTestCase",
                        failure + "a dynamic one")
                .contains("Greenroom: 1 passed, 0 failed, 3 flaky");
    }
}
