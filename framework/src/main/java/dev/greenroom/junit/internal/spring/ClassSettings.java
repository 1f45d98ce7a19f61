package dev.greenroom.junit.internal.spring;

import dev.greenroom.runtime.internal.Run;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.core.env.Environment;
import org.springframework.test.context.BootstrapUtils;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.test.context.MergedContextConfiguration;
import org.springframework.test.context.TestContextAnnotationUtils;
import org.springframework.util.ReflectionUtils;

/**
 * What is known of a test class's settings before its context loads.
 *
 * @param own the settings from its annotations
 * @param hasLateOnes whether it has further sources, which only the context will read
 * @param hasApplication whether its context holds an application
 */
public record ClassSettings(Map<String, Object> own, boolean hasLateOnes, boolean hasApplication) {

    public static ClassSettings of(Run run, Class<?> testClass) {
        return run.state().shared(ClassSettings.class, testClass, () -> read(testClass));
    }

    private static ClassSettings read(Class<?> testClass) {
        MergedContextConfiguration merged =
                BootstrapUtils.resolveTestContextBootstrapper(testClass).buildMergedContextConfiguration();
        Map<String, Object> own = GreenroomBootstrapper.ownSettings(merged);
        // Inlined properties are known now, but a class that names its site there may also start that site itself.
        boolean lateSources = merged.getPropertySourceDescriptors().stream()
                .anyMatch(source -> !source.locations().isEmpty() || own.containsKey("greenroom.base-url"));
        boolean late = lateSources
                || hasDynamicProperties(testClass)
                || !merged.getContextInitializerClasses().isEmpty();
        return new ClassSettings(own, late, GreenroomBootstrapper.hasApplication(merged));
    }

    private static boolean hasDynamicProperties(Class<?> type) {
        return Stream.of(ReflectionUtils.getAllDeclaredMethods(type))
                        .anyMatch(method -> method.isAnnotationPresent(DynamicPropertySource.class))
                || (TestContextAnnotationUtils.searchEnclosingClass(type)
                        && hasDynamicProperties(type.getEnclosingClass()));
    }

    public Environment environment(Run run) {
        return run.settings().environmentWith(own);
    }
}
