package dev.greenroom.runtime.internal.attempt;

import dev.greenroom.support.internal.FileNames;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ClassUtils;

/**
 * What identifies a test.
 *
 * @param invocation the number of a repetition or of a set of arguments, otherwise empty
 * @param project the selected project that it runs in, otherwise empty
 */
public record TestIdentity(Class<?> testClass, Method method, String invocation, String project) {

    public static String nameOf(Class<?> testClass) {
        return ClassUtils.getShortName(testClass);
    }

    public String name() {
        return nameOf(testClass) + "." + method.getName() + (invocation.isEmpty() ? "" : "[" + invocation + "]");
    }

    public String identity() {
        return testClass.getName() + "#" + method.getName() + Arrays.toString(method.getParameterTypes()) + invocation;
    }

    /** Such as {@code CartIT/addsAProduct}. Kotlin allows nearly any character in a test's name. */
    public Path folder() {
        return Path.of(
                FileNames.of(nameOf(testClass)),
                FileNames.of(method.getName() + (invocation.isEmpty() ? "" : "-" + invocation)));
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
