package dev.greenroom.junit.internal.platform;

import dev.greenroom.auth.SignedInAs;
import dev.greenroom.data.Factory;
import dev.greenroom.data.Seeded;
import dev.greenroom.fixture.internal.FixtureRegistrar;
import dev.greenroom.junit.internal.spring.SeededValues;
import dev.greenroom.junit.internal.spring.TestClasses;
import dev.greenroom.page.BasePage;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.support.internal.LabelledMessage;
import java.lang.reflect.Parameter;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.test.context.junit.jupiter.SpringExtension;
import org.springframework.util.ReflectionUtils;

/** Resolves a test's parameters to beans. JUnit allows one resolver per parameter, so this one defers to all others. */
final class BeanParameters {

    private BeanParameters() {}

    static boolean supports(ParameterContext wanted, ExtensionContext context, Owner owner) {
        Parameter parameter = wanted.getParameter();
        Class<?> testClass = context.getRequiredTestClass();
        if (wanted.isAnnotated(Seeded.class) || wanted.isAnnotated(SignedInAs.class)) {
            return true;
        }
        if (!TestClasses.isGreenroomTest(testClass)
                || parameter.getAnnotations().length > 0
                || TestArguments.include(wanted, context)
                || new SpringExtension().supportsParameter(wanted, context)) {
            return false;
        }
        ResolvableType type = ResolvableType.forMethodParameter(
                MethodParameter.forParameter(parameter).withContainingClass(testClass));
        if (type.resolve() == ObjectProvider.class
                || BeanFactoryUtils.beanNamesForTypeIncludingAncestors(owner.context(), type).length > 0) {
            return true;
        }
        forgotten(parameter.getType(), testClass).ifPresent(fix -> {
            throw new ParameterResolutionException(
                    LabelledMessage.of(parameter.getType().getSimpleName() + " is not a bean")
                            .action(fix)
                            .toString());
        });
        return false;
    }

    /** Returns the fix for a type that should have been a bean, and that no other resolver would supply. */
    private static Optional<String> forgotten(Class<?> type, Class<?> testClass) {
        if (BasePage.class.isAssignableFrom(type)) {
            return Optional.of("annotate it with @PageObject, and make it static if it is nested");
        }
        if (Factory.class.isAssignableFrom(type)) {
            return Optional.of("annotate it with @Component, and make it static if it is nested");
        }
        return Stream.of(ReflectionUtils.getAllDeclaredMethods(testClass))
                .filter(method -> method.getReturnType() == type && FixtureRegistrar.isFixture(method))
                .map(method ->
                        "move the fixture " + method.getName() + " from the test into a @TestConfiguration class")
                .findFirst();
    }

    static @Nullable Object resolve(ParameterContext wanted, ExtensionContext context, Owner owner) {
        Optional<SignedInAs> user = wanted.findAnnotation(SignedInAs.class);
        if (user.isPresent()) {
            return SignedInParameters.resolve(wanted.getParameter(), user.get().value(), owner);
        }
        MethodParameter parameter = MethodParameter.forParameter(wanted.getParameter());
        if (wanted.isAnnotated(Seeded.class)) {
            return SeededValues.seed(
                    ResolvableType.forMethodParameter(parameter.withContainingClass(context.getRequiredTestClass())),
                    owner.context());
        }
        DependencyDescriptor dependency = new DependencyDescriptor(parameter, true);
        dependency.setContainingClass(context.getRequiredTestClass());
        dependency.initParameterNameDiscovery(new DefaultParameterNameDiscoverer());
        return owner.context().getAutowireCapableBeanFactory().resolveDependency(dependency, null);
    }
}
