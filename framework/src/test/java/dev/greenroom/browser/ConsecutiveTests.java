package dev.greenroom.browser;

import com.microsoft.playwright.Page;
import dev.greenroom.browser.internal.Browsers;
import dev.greenroom.junit.internal.spring.TestClasses;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.TeardownStack;
import dev.greenroom.runtime.internal.attempt.TestIdentity;
import dev.greenroom.support.SiteTest;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ReflectionUtils;

/** The base of tests that run several tests of their own, one after another on the same worker. */
abstract class ConsecutiveTests extends SiteTest {

    /** Else each would be a retry of the one before. */
    private static final AtomicInteger INVOCATIONS = new AtomicInteger();

    @Autowired
    private ApplicationContext spring;

    <T> T asATest(String method, Function<Page, T> body) {
        return during(method, () -> body.apply(Browsers.pageOf(RunningTest.current(""))));
    }

    /** Runs a body as a test with the annotations of a method. The pool hands out the worker that it got back last. */
    <T> T during(String method, Supplier<T> body) {
        RunningTest test = TestClasses.newAttempt(
                Run.current(),
                new TestIdentity(
                        getClass(),
                        ReflectionUtils.findMethod(getClass(), method),
                        String.valueOf(INVOCATIONS.incrementAndGet()),
                        ""),
                () -> spring);
        try (Owner.Visit ignored = test.enter()) {
            return body.get();
        } finally {
            TeardownStack.rethrow(test.end());
        }
    }
}
