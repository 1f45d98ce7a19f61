package dev.greenroom.junit.internal.platform;

import dev.greenroom.runtime.internal.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.LauncherDiscoveryListener;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.io.support.PropertiesLoaderUtils;

/**
 * Gives a plain {@code @SpringBootTest} Greenroom's extension, by turning on JUnit's detection for that one extension. Wherever the project
 * turns the detection on itself, it is left as the project set it.
 */
public final class ExtensionDetection implements LauncherDiscoveryListener, TestExecutionListener {

    private static final String ENABLED = "junit.jupiter.extensions.autodetection.enabled";
    private static final String INCLUDE = "junit.jupiter.extensions.autodetection.include";
    private static final String SUITE_API = "org.junit.platform.suite.api.";

    private volatile @Nullable TestIdentifier detectingSuite;

    @Override
    public void launcherDiscoveryStarted(LauncherDiscoveryRequest request) {
        if (!SurefireScan.isUnderWay()) {
            JUnitSettings.restore(Run.current(), ENABLED);
            JUnitSettings.restore(Run.current(), INCLUDE);
            if (!request.getConfigurationParameters().getBoolean(ENABLED).orElse(false)) {
                JUnitSettings.set(Run.current(), ENABLED, "true");
                JUnitSettings.set(Run.current(), INCLUDE, GreenroomExtension.class.getName());
            }
        }
    }

    /** A suite's own parameters reach no listener. Jupiter reads them only when the suite runs. */
    @Override
    public void executionStarted(TestIdentifier test) {
        if (test.getUniqueIdObject().getLastSegment().getType().equals("suite")
                && GreenroomExtension.class.getName().equals(System.getProperty(INCLUDE))
                && FinishedTests.classOf(test.getSource())
                        .filter(ExtensionDetection::turnsItOn)
                        .isPresent()) {
            detectingSuite = test;
            JUnitSettings.restore(Run.current(), INCLUDE);
        }
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        if (Objects.equals(test, detectingSuite)) {
            JUnitSettings.set(Run.current(), INCLUDE, GreenroomExtension.class.getName());
        }
    }

    private static boolean turnsItOn(Class<?> suite) {
        MergedAnnotations annotations = MergedAnnotations.from(suite, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
        return Stream.concat(
                        annotations.stream(SUITE_API + "ConfigurationParameter")
                                .filter(parameter -> parameter.getString("key").equals(ENABLED))
                                .map(parameter -> parameter.getString("value")),
                        annotations.stream(SUITE_API + "ConfigurationParametersResource")
                                .map(ExtensionDetection::valueIn))
                .anyMatch(value -> Boolean.parseBoolean(value.strip()));
    }

    private static String valueIn(MergedAnnotation<?> resource) {
        try {
            return PropertiesLoaderUtils.loadAllProperties(resource.getString("value"))
                    .getProperty(ENABLED, "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
