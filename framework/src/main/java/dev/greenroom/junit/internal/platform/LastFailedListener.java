package dev.greenroom.junit.internal.platform;

import dev.greenroom.report.internal.FailedTests;
import dev.greenroom.runtime.internal.Run;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Notes which tests fail, and forgets those that pass again. */
public final class LastFailedListener implements TestExecutionListener {

    private final Set<String> failed = ConcurrentHashMap.newKeySet();
    private final Set<String> passed = ConcurrentHashMap.newKeySet();

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        String group = ShardFilter.groupOf(test.getSource(), test.getUniqueIdObject());
        if (result.getStatus() == TestExecutionResult.Status.FAILED && failed.add(group)) {
            FailedTests.record(Run.current(), group, true); // at once, in case the run is killed
        } else if (test.isTest() && result.getStatus() == TestExecutionResult.Status.SUCCESSFUL) {
            LastFailedFilter.withItsClasses(group).forEach(passed::add);
        }
    }

    /** Only now is it known that no other invocation or project of a test has failed. */
    @Override
    public void testPlanExecutionFinished(TestPlan plan) {
        passed.removeAll(failed);
        passed.retainAll(FailedTests.read(Run.current()));
        passed.forEach(group -> FailedTests.record(Run.current(), group, false));
        passed.clear();
        failed.clear();
    }
}
