package dev.greenroom.cli.internal.watch;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import dev.greenroom.browser.internal.OpenPages;
import dev.greenroom.database.internal.embedded.EmbeddedReset;
import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.support.internal.LabelledMessage;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.BeforeTestExecutionCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.LifecycleMethodExecutionExceptionHandler;
import org.opentest4j.TestAbortedException;
import org.springframework.core.env.Environment;

/** Skips the rest of a cancelled run, and holds a failed test before anything of it is torn down. */
public final class WatchExtension
        implements ExecutionCondition,
                BeforeTestExecutionCallback,
                AfterTestExecutionCallback,
                LifecycleMethodExecutionExceptionHandler {

    private static final Duration PAUSE = Duration.ofMillis(100);

    private static Optional<RunControl> control() {
        return RunControl.find(Run.current());
    }

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        return control().filter(RunControl::isCancelled).isPresent()
                ? ConditionEvaluationResult.disabled("The run was cancelled")
                : ConditionEvaluationResult.enabled(null);
    }

    @Override
    public void beforeTestExecution(ExtensionContext context) {
        control().ifPresent(RunControl::testStarts);
    }

    /** JUnit calls this after Spring's callback, so the evidence is saved and soft assertions have failed. */
    @Override
    public void afterTestExecution(ExtensionContext context) {
        control().ifPresent(RunControl::testEnded);
        context.getExecutionException().ifPresent(WatchExtension::hold);
    }

    @Override
    public void handleBeforeEachMethodExecutionException(ExtensionContext context, Throwable failure) throws Throwable {
        hold(failure);
        throw failure;
    }

    private static void hold(Throwable failure) {
        if (Owner.find() instanceof RunningTest test && !(failure instanceof TestAbortedException)) {
            control().ifPresent(control -> control.hold(() -> announce(test, failure), WatchExtension::pause));
        }
    }

    /** Inside a Playwright call, so that the page's routes and mocks go on working. */
    private static void pause() {
        try {
            OpenPages.letPass(PAUSE);
        } catch (PlaywrightException windowWasClosed) {
            LockSupport.parkNanos(PAUSE.toNanos());
        }
    }

    private static void announce(RunningTest test, Throwable failure) {
        FailurePrinter.of(Run.current()).printEarly(test.toString(), failure);
        Environment environment = test.context().getEnvironment();
        System.out.println(LabelledMessage.of("Holding at the failure of " + test)
                .line("Site", new SiteUrls(environment).findBaseUrl().orElse(null))
                .line(
                        "Page",
                        String.join(
                                "\n",
                                OpenPages.find(test).stream()
                                        .flatMap(open -> open.pages().stream())
                                        .map(Page::url)
                                        .toList()))
                .line("Database", EmbeddedReset.runningUrl().orElse(null))
                .action("look around, then press Enter to clean up and go on"));
    }
}
