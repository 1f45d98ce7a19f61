package dev.greenroom.junit.internal.platform;

import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.TeardownStack;
import java.util.List;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.function.Executable;
import org.opentest4j.TestAbortedException;

/** Gives a dynamic test its own soft assertions, diagnosis and evidence, though it shares its factory's pages. */
final class DynamicTests {

    private DynamicTests() {}

    static void run(RunningTest factory, ExtensionContext context, Executable body) throws Throwable {
        try (Owner.Visit ignored = factory.enterAsGuest()) {
            List<Throwable> factorysOwn = factory.failures().takeWaiting();
            try {
                body.execute();
                TeardownStack.rethrow(factory.failures().takeWaiting());
            } catch (Throwable thrown) {
                Throwable failure = withSoftFailures(thrown, factory.failures().takeWaiting());
                if (!(failure instanceof TestAbortedException)) {
                    String position = UniqueIds.numbers(context, type -> type.startsWith("dynamic-"));
                    factory.explainPart(context.getDisplayName(), position, failure);
                    FinishedTests.of(factory.run()).pass(factory, context);
                }
                throw failure;
            } finally {
                factorysOwn.forEach(factory.failures()::failLater);
            }
        }
    }

    private static Throwable withSoftFailures(Throwable thrown, List<Throwable> soft) {
        if (thrown instanceof TestAbortedException && !soft.isEmpty()) {
            return soft.get(0);
        }
        soft.forEach(thrown::addSuppressed);
        return thrown;
    }
}
