package dev.greenroom.runtime.internal.failure;

import dev.greenroom.runtime.internal.attempt.TestIdentity;
import dev.greenroom.support.internal.tool.BuildTool;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/** The command that runs one test again, on the same data. */
public final class ReplayCommand {

    private ReplayCommand() {}

    public static String of(
            BuildTool build, TestIdentity test, Environment environment, Collection<String> dataOptions) {
        List<String> options = new ArrayList<>();
        String profiles = environment.getProperty("spring.profiles.active", "");
        if (!profiles.isBlank()) {
            options.add("-Dspring.profiles.active=" + StringUtils.trimAllWhitespace(profiles));
        }
        if (!test.project().isEmpty()) {
            options.add("-Dgreenroom.project=" + test.project());
        }
        options.addAll(dataOptions);
        TestIdentity.Scenario scenario = test.scenario();
        if (scenario == null) {
            return build.testCommand(test.testClass(), test.method().getName(), options);
        }
        // The scenario's name is among the options. Without a suite, the build has nothing to select.
        return scenario.suite() == null
                ? "repeat the build with " + String.join(" ", options)
                : build.testCommand(scenario.suite(), "", options);
    }
}
