package dev.greenroom.cli.internal.watch;

import dev.greenroom.junit.internal.platform.GreenroomExtension;
import dev.greenroom.junit.internal.platform.LastFailedFilter;
import dev.greenroom.runtime.internal.Run;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.discovery.ClassNameFilter;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.springframework.util.StringUtils;

/** Runs the selected tests in one launcher session, which is one run with one report. Those that failed last time go first. */
final class TestLaunch {

    private static final String DETECTION = "junit.jupiter.extensions.autodetection.";

    private final List<Path> folders;
    private final Selection selection;
    private final TestPattern pattern;

    TestLaunch(List<Path> folders, Selection selection) {
        this.folders = folders;
        this.selection = selection;
        this.pattern = new TestPattern(selection.pattern());
    }

    /** Call it on a thread whose context class loader is the project's. */
    FailurePrinter run(Run run) {
        FailurePrinter results = FailurePrinter.of(run);
        Map<String, String> extensions = extensions();
        try (LauncherSession session = LauncherFactory.openSession()) {
            Predicate<TestDescriptor> failed = LastFailedFilter.failedIn(run);
            boolean found = false;
            for (Predicate<TestDescriptor> part :
                    selection.onlyFailed() ? List.of(failed) : List.of(failed, failed.negate())) {
                TestPlan plan = session.getLauncher()
                        .discover(request(part)
                                .configurationParameters(extensions)
                                .build());
                if (plan.containsTests()) {
                    found = true;
                    session.getLauncher().execute(plan, results);
                }
            }
            if (!found) {
                System.out.println(
                        selection.onlyFailed()
                                ? "None of these tests has failed. Type f to run them all again"
                                : "No test matches " + pattern);
            }
        } catch (RuntimeException | LinkageError | AssertionError outsideATest) {
            results.failed("The run", outsideATest);
        }
        return results;
    }

    private LauncherDiscoveryRequestBuilder request(Predicate<TestDescriptor> part) {
        ClassNameFilter classes = name -> FilterResult.includedIf(pattern.mayMatchIn(name));
        PostDiscoveryFilter tests = test -> FilterResult.includedIf(part.test(test) && isChosen(test));
        LauncherDiscoveryRequestBuilder request = LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectClasspathRoots(new LinkedHashSet<>(folders)))
                .filters(classes, tests);
        tags("groups").ifPresent(tags -> request.filters(TagFilter.includeTags(tags)));
        tags("excludedGroups").ifPresent(tags -> request.filters(TagFilter.excludeTags(tags)));
        return request;
    }

    /** Another engine's tests, such as Cucumber's features, are chosen through the suite class around them. */
    private boolean isChosen(TestDescriptor test) {
        return test.getSource().orElse(null) instanceof MethodSource method
                ? pattern.matches(method.getClassName(), method.getMethodName())
                : selection.pattern().isBlank()
                        || test.getAncestors().stream()
                                .anyMatch(above -> above.getSource().orElse(null) instanceof ClassSource);
    }

    private static Optional<String[]> tags(String surefireOption) {
        return Optional.ofNullable(System.getProperty(surefireOption))
                .filter(StringUtils::hasText)
                .map(tags -> StringUtils.tokenizeToStringArray(tags, ","));
    }

    /** Switches on Greenroom's two extensions, and no other that the project has not asked for. */
    private static Map<String, String> extensions() {
        ConfigurationParameters own =
                LauncherDiscoveryRequestBuilder.request().build().getConfigurationParameters();
        String ours = GreenroomExtension.class.getName() + "," + WatchExtension.class.getName();
        return own.getBoolean(DETECTION + "enabled").orElse(false)
                ? own.get(DETECTION + "include")
                        .map(some -> Map.of(DETECTION + "include", some + "," + ours))
                        .orElse(Map.of())
                : Map.of(DETECTION + "enabled", "true", DETECTION + "include", ours);
    }
}
