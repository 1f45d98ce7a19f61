package dev.greenroom.junit.internal.platform;

import dev.greenroom.report.internal.FailedTests;
import dev.greenroom.runtime.internal.Run;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.launcher.PostDiscoveryFilter;

/** With {@code greenroom.last-failed}, keeps only the tests that failed the last time that they ran. */
public final class LastFailedFilter implements PostDiscoveryFilter {

    /** Read once, since the run changes the list while a build tool is still discovering its other classes. */
    private record AtStart(Set<String> failed) {}

    private final boolean active = !SurefireScan.isUnderWay();

    @Override
    public FilterResult apply(TestDescriptor test) {
        Run run = Run.current();
        return FilterResult.includedIf(!active
                || !run.settings().properties().lastFailed()
                || failedIn(run).test(test));
    }

    /** Tests that depend on each other count as one, and a class whose own setup failed stands for all its tests. */
    public static Predicate<TestDescriptor> failedIn(Run run) {
        Set<String> failed = run.state().shared(AtStart.class, () -> read(run)).failed();
        return test -> !failed.isEmpty()
                && withItsClasses(ShardFilter.groupOf(test.getSource(), test.getUniqueId()))
                        .anyMatch(failed::contains);
    }

    private static AtStart read(Run run) {
        Set<String> failed = FailedTests.read(run);
        if (failed.isEmpty() && run.settings().properties().lastFailed()) {
            System.out.println("greenroom.last-failed is set and no failure is on record, so no tests run");
        }
        return new AtStart(failed);
    }

    static Stream<String> withItsClasses(String group) {
        return Stream.iterate(
                group,
                name -> !name.isEmpty(),
                name -> name.substring(0, Math.max(0, Math.max(name.lastIndexOf('#'), name.lastIndexOf('$')))));
    }
}
