package dev.greenroom.cli.internal.watch;

import dev.greenroom.junit.internal.spring.ClassSettings;
import dev.greenroom.junit.internal.spring.TestClasses;
import dev.greenroom.runtime.internal.Run;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.springframework.test.context.BootstrapUtils;
import org.springframework.test.context.MergedContextConfiguration;
import org.springframework.util.ClassUtils;

/**
 * Starts the next run's application while the user is still editing. Most edits change only a test, which that application
 * has not loaded, so the run then needs no restart and still has a new application and an empty database.
 */
final class HeadStart {

    /** @param example the test class whose context is started */
    record Plan(Selection selection, String example, TestEdits edits) {}

    private final Plan plan;
    private final ProjectClassLoader loader;
    private boolean started;

    private HeadStart(Plan plan, ProjectClassLoader loader) {
        this.plan = plan;
        this.loader = loader;
    }

    /** Call it before a run's contexts close. Only a context that this run has loaded is started again. */
    static Optional<Plan> planAfter(Run run, Selection selection, TestEdits edits, ProjectClassLoader loader) {
        if (Stream.of(
                        "platform.launcher.LauncherSessionListener",
                        "platform.launcher.TestExecutionListener",
                        "jupiter.api.extension.Extension")
                .anyMatch(hook -> loader.findResource("META-INF/services/org.junit." + hook) != null)) {
            return Optional.empty(); // it may set up what the application needs
        }
        for (Map.Entry<String, byte[]> each : edits.outlines().entrySet()) {
            Class<?> test = ClassUtils.resolveClassName(each.getKey(), loader);
            // Any other context depends on more of the test than its outline has.
            if (TestClasses.isGreenroomTest(test) && ClassSettings.of(run, test).hasApplication()) {
                MergedContextConfiguration ofOutline = configurationOf(each.getKey(), each.getValue(), loader);
                if (new TestContexts().isContextLoaded(ofOutline) && ofOutline.equals(configurationOf(test))) {
                    return Optional.of(new Plan(selection, each.getKey(), edits));
                }
            }
        }
        return Optional.empty();
    }

    private static MergedContextConfiguration configurationOf(String name, byte[] outline, ProjectClassLoader loader) {
        return configurationOf(loader.define(name + TestOutline.SUFFIX, outline));
    }

    private static MergedContextConfiguration configurationOf(Class<?> test) {
        return BootstrapUtils.resolveTestContextBootstrapper(test).buildMergedContextConfiguration();
    }

    static HeadStart take(Plan plan, ProjectClassLoader loader) {
        HeadStart headStart = new HeadStart(plan, loader);
        try {
            new TestContexts()
                    .loadContext(configurationOf(
                            plan.example(),
                            Objects.requireNonNull(plan.edits().outlines().get(plan.example())),
                            loader));
            headStart.started = true;
        } catch (RuntimeException | LinkageError theRunWillReportIt) {
            LoggerFactory.getLogger(HeadStart.class).debug("The application did not start ahead", theRunWillReportIt);
        }
        return headStart;
    }

    /** Whether the application is exactly what a start would make now. */
    boolean serves(Selection selection) {
        return started
                && selection.pattern().equals(plan.selection().pattern())
                && plan.edits().leaveTheContextAlone(loader);
    }
}
