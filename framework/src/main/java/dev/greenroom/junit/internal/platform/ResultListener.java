package dev.greenroom.junit.internal.platform;

import static java.util.Objects.requireNonNull;

import dev.greenroom.env.internal.BrowserProjects;
import dev.greenroom.junit.internal.spring.TestClasses;
import dev.greenroom.report.Attempt;
import dev.greenroom.report.internal.AttemptHistory;
import dev.greenroom.report.internal.AttemptMapper;
import dev.greenroom.report.internal.ResultRecorder;
import dev.greenroom.report.internal.format.StoredTest;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.attempt.TestIdentity;
import dev.greenroom.support.internal.Secrets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestTag;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.opentest4j.TestAbortedException;

/** Records each attempt of a {@code @GreenroomTest}, and of any other Spring test that used Greenroom. */
public final class ResultListener implements TestExecutionListener {

    private final Map<UniqueId, Long> started = new ConcurrentHashMap<>();
    private volatile @Nullable TestPlan plan;

    @Override
    public void testPlanExecutionStarted(TestPlan testPlan) {
        plan = testPlan;
    }

    @Override
    public void executionStarted(TestIdentifier test) {
        if (isJupiters(test)) {
            started.put(test.getUniqueIdObject(), System.currentTimeMillis());
            FinishedTests.of(Run.current()).await(test.getUniqueId());
        }
    }

    @Override
    public void executionSkipped(TestIdentifier test, String reason) {
        if (isJupiters(test)) {
            Stream.concat(Stream.of(test), plan().getDescendants(test).stream())
                    .filter(each -> plan().getChildren(each).isEmpty())
                    .forEach(each -> record(each, null, new TestAbortedException(reason), System.currentTimeMillis()));
        }
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        Long start = started.remove(test.getUniqueIdObject());
        if (start != null) {
            RunningTest running = FinishedTests.of(Run.current()).take(test.getUniqueId());
            // A class is recorded if its own setup failed, and again on the rerun after that.
            if (test.isTest() || result.getThrowable().isPresent() || history().count(idOf(test)) > 0) {
                record(test, running, FlakyTests.ownFailure(result), start);
            }
        }
    }

    /** Tests of additional projects are recorded by the nested launcher that runs them. */
    private static boolean isJupiters(TestIdentifier test) {
        return test.getUniqueIdObject().getSegments().stream()
                .anyMatch(segment -> segment.getValue().equals("junit-jupiter"));
    }

    private void record(TestIdentifier test, @Nullable RunningTest running, @Nullable Throwable thrown, long start) {
        Class<?> type = FinishedTests.classOf(test.getSource()).orElse(null);
        if (type == null || !(TestClasses.isGreenroomTest(type) || (running != null && running.usedGreenroom()))) {
            return;
        }
        Attempt attempt = AttemptMapper.of(history().count(idOf(test)) + 1, type, running, thrown, start);
        String project = project().isEmpty()
                ? BrowserProjects.engineOf(Run.current().settings().environment(), "")
                : project();
        ResultRecorder.of(Run.current())
                .add(new StoredTest(
                        idOf(test),
                        Secrets.mask(nameOf(test, type)),
                        running != null && attempt.worker() != null ? running.projectName() : project,
                        test.getTags().stream().map(TestTag::getName).sorted().toList(),
                        ShardFilter.groupOf(test.getSource(), test.getUniqueIdObject()),
                        attempt.status(),
                        List.of(attempt)));
    }

    /** Such as {@code CartIT.adds}, with any display names of a method's own and of its invocations. */
    private String nameOf(TestIdentifier test, Class<?> type) {
        if (!(test.getSource().orElseThrow() instanceof MethodSource method)) {
            return TestIdentity.nameOf(type);
        }
        TestIdentifier parent = plan().getParent(test).orElseThrow();
        String shown = test.getDisplayName();
        if (parent.getSource().orElse(null) instanceof MethodSource) {
            return nameOf(parent, type) + " " + shown;
        }
        String invocation =
                parent.getUniqueIdObject().getLastSegment().getType().endsWith("-invocation")
                        ? " " + parent.getDisplayName()
                        : "";
        return TestIdentity.nameOf(type)
                + (shown.startsWith(method.getMethodName() + "(") ? "." + method.getMethodName() : ": " + shown)
                + invocation;
    }

    private String idOf(TestIdentifier test) {
        return idOf(test.getUniqueId(), project());
    }

    /** The id under which the result of this test or class is recorded. */
    static String idOf(Run run, ExtensionContext context) {
        return idOf(
                context.getUniqueId(),
                ProjectsEngine.projectOf(run, context.getConfigurationParameter(ProjectsEngine.PROJECT)));
    }

    private static String idOf(String uniqueId, String project) {
        return uniqueId + (project.isEmpty() ? "" : "/[project:" + project + "]");
    }

    private String project() {
        return ProjectsEngine.projectOf(
                Run.current(), plan().getConfigurationParameters().get(ProjectsEngine.PROJECT));
    }

    private static AttemptHistory history() {
        return AttemptHistory.of(Run.current());
    }

    private TestPlan plan() {
        return requireNonNull(plan);
    }
}
