package dev.greenroom.junit.internal.cucumber;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.greenroom.junit.internal.platform.FinishedTests;
import dev.greenroom.junit.internal.platform.FlakyTests;
import dev.greenroom.junit.internal.spring.TestClasses;
import dev.greenroom.report.Attempt;
import dev.greenroom.report.internal.AttemptMapper;
import dev.greenroom.report.internal.ResultRecorder;
import dev.greenroom.report.internal.format.StoredTest;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.attempt.TestIdentity;
import dev.greenroom.support.internal.Secrets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestTag;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Names each scenario that Cucumber's JUnit engine starts, and records the result of one that used Greenroom. */
public final class ScenarioResults implements TestExecutionListener {

    private volatile @Nullable TestPlan plan;

    @Override
    public void testPlanExecutionStarted(TestPlan testPlan) {
        plan = testPlan;
    }

    @Override
    public void executionStarted(TestIdentifier test) {
        if (isScenario(test)) {
            RunningScenario.begin(describe(test));
        }
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        RunningScenario.find().filter(any -> isScenario(test)).ifPresent(scenario -> {
            Optional<RunningTest> running = RunningScenario.findTest();
            try {
                scenario.end();
            } finally {
                running.filter(TestClasses::belongsInTheReport)
                        .ifPresent(ended -> record(test, ended, FlakyTests.ownFailure(result), scenario.started()));
            }
        });
    }

    private static boolean isScenario(TestIdentifier test) {
        return test.isTest() && test.getUniqueId().contains("[engine:cucumber]");
    }

    private TestIdentity.Scenario describe(TestIdentifier test) {
        Deque<TestIdentifier> path = new ArrayDeque<>();
        TestIdentifier node = test;
        for (;
                !node.getUniqueIdObject().getLastSegment().getType().equals("engine");
                node = parentOf(node).orElseThrow()) {
            path.push(node);
        }
        TestIdentifier feature = path.pop();
        return new TestIdentity.Scenario(
                feature.getDisplayName(),
                path.stream()
                        .filter(part -> !part.getUniqueIdObject()
                                .getLastSegment()
                                .getType()
                                .equals("examples"))
                        .map(this::ownName)
                        .collect(joining(" ")),
                feature.getUniqueIdObject().getLastSegment().getValue() + ":"
                        + test.getUniqueIdObject().getLastSegment().getValue(),
                parentOf(node)
                        .flatMap(suite -> FinishedTests.classOf(suite.getSource()))
                        .orElse(null));
    }

    /** Cucumber's long naming strategy starts each name with its parent's. */
    private String ownName(TestIdentifier node) {
        String inherited = parentOf(node).orElseThrow().getDisplayName() + " - ";
        return node.getDisplayName().substring(node.getDisplayName().startsWith(inherited) ? inherited.length() : 0);
    }

    private Optional<TestIdentifier> parentOf(TestIdentifier node) {
        return requireNonNull(plan).getParent(node);
    }

    private static void record(TestIdentifier test, RunningTest running, @Nullable Throwable thrown, long started) {
        Attempt attempt =
                AttemptMapper.of(running.attempt(), running.testIdentity().testClass(), running, thrown, started);
        ResultRecorder.of(running.run())
                .add(new StoredTest(
                        running.identity(),
                        Secrets.mask(running.toString()),
                        running.projectName(),
                        test.getTags().stream().map(TestTag::getName).sorted().toList(),
                        test.getUniqueId(),
                        attempt.status(),
                        List.of(attempt)));
    }
}
