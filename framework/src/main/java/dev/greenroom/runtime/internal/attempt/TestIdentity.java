package dev.greenroom.runtime.internal.attempt;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ClassUtils;

/**
 * What identifies a test.
 *
 * @param invocation the number of a repetition or of a set of arguments, otherwise empty
 * @param project the selected project that it runs in, otherwise empty
 * @param scenario the Cucumber scenario that it is. Then the class is the one that configures Spring, and the method means nothing.
 */
public record TestIdentity(
        Class<?> testClass,
        Method method,
        String invocation,
        String project,
        @Nullable Scenario scenario) {

    /**
     * A Cucumber scenario, or one example of an outline.
     *
     * @param place its file and line
     * @param suite the JUnit suite that runs it, if one does
     */
    public record Scenario(
            String feature,
            String name,
            String place,
            @Nullable Class<?> suite) {}

    public TestIdentity(Class<?> testClass, Method method, String invocation, String project) {
        this(testClass, method, invocation, project, null);
    }

    public static TestIdentity of(Scenario scenario, Class<?> configuration, String project) {
        return new TestIdentity(configuration, ClassUtils.getMethod(Runnable.class, "run"), "", project, scenario);
    }

    public static String nameOf(Class<?> testClass) {
        return ClassUtils.getShortName(testClass);
    }

    public String name() {
        if (scenario != null) {
            return scenario.feature() + ": " + scenario.name();
        }
        return nameOf(testClass) + "." + method.getName() + (invocation.isEmpty() ? "" : "[" + invocation + "]");
    }

    public String identity() {
        if (scenario != null) {
            return scenario.place();
        }
        return testClass.getName() + "#" + method.getName() + Arrays.toString(method.getParameterTypes()) + invocation;
    }

    /** Such as {@code CartIT/addsAProduct}. Kotlin allows nearly any character in a test's name. */
    String folder(UnaryOperator<String> fileName) {
        if (scenario != null) {
            return fileName.apply(scenario.feature()) + "/" + fileName.apply(scenario.name());
        }
        return fileName.apply(nameOf(testClass)) + "/"
                + fileName.apply(method.getName() + (invocation.isEmpty() ? "" : "-" + invocation));
    }

    /** Returns the annotation with the highest precedence. */
    public <A extends Annotation> Optional<A> nearest(Class<A> type) {
        return annotations(type).stream().reduce((weaker, stronger) -> stronger);
    }

    /** The annotations that apply, lowest precedence first: on enclosing classes, the class, then the method. */
    public <A extends Annotation> List<A> annotations(Class<A> type) {
        Deque<AnnotatedElement> elements = new ArrayDeque<>(List.of(testClass, method));
        for (Class<?> inner = testClass; ClassUtils.isInnerClass(inner); inner = inner.getEnclosingClass()) {
            elements.push(inner.getEnclosingClass());
        }
        return elements.stream()
                .map(element -> AnnotatedElementUtils.findMergedAnnotation(element, type))
                .filter(Objects::nonNull)
                .toList();
    }
}
