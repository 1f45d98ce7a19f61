package dev.greenroom.junit.internal.cucumber;

import dev.greenroom.junit.internal.platform.FlakyTests;
import dev.greenroom.junit.internal.spring.TestLifecycle;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.TeardownStack;
import io.cucumber.core.backend.HookDefinition;
import io.cucumber.core.backend.ScenarioScoped;
import io.cucumber.core.backend.TestCaseState;

/** Fails one scenario for its soft assertions, its page guards or passing only on a retry, early enough for Cucumber's own reports to show it. */
@SuppressWarnings("deprecation") // without ScenarioScoped, the hook would stay for later scenarios
record DeferredFailuresHook(RunningTest test) implements HookDefinition, ScenarioScoped {

    @Override
    public void execute(TestCaseState state) {
        if (!state.isFailed()) {
            TeardownStack.rethrow(TestLifecycle.judge(test, null));
            FlakyTests.check(test.run(), test.identity(), test.toString());
        }
    }

    @Override
    public String getTagExpression() {
        return "";
    }

    /** Before the project's own hooks can change the page. */
    @Override
    public int getOrder() {
        return Integer.MAX_VALUE;
    }

    @Override
    public boolean isDefinedAt(StackTraceElement frame) {
        return false;
    }

    @Override
    public String getLocation() {
        return "Greenroom's soft assertions and page guards";
    }
}
