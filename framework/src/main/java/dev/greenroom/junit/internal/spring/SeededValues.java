package dev.greenroom.junit.internal.spring;

import static java.util.stream.Collectors.joining;

import dev.greenroom.data.Factory;
import dev.greenroom.data.Seeded;
import dev.greenroom.fixture.internal.DeferredFields;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.support.internal.LabelledMessage;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;

/** Fills {@link Seeded} parameters and fields. */
public final class SeededValues {

    private SeededValues() {}

    static void injectFields(RunningTest test) {
        for (Object instance : test.instances()) {
            List<Field> fields = new ArrayList<>();
            ReflectionUtils.doWithFields(
                    instance.getClass(), fields::add, field -> field.isAnnotationPresent(Seeded.class));
            DeferredFields.of(test.run())
                    .fill(
                            instance,
                            fields,
                            test,
                            field -> seed(ResolvableType.forField(field, instance.getClass()), test.context()));
        }
    }

    public static Object seed(ResolvableType type, ApplicationContext context) {
        ObjectProvider<Factory<?>> factories =
                context.getBeanProvider(ResolvableType.forClassWithGenerics(Factory.class, type));
        Factory<?> factory = factories.getIfUnique();
        if (factory == null) {
            String name = type.toClass().getSimpleName();
            String found = factories.stream()
                    .map(each -> each.getClass().getSimpleName())
                    .collect(joining(", "));
            throw LabelledMessage.of("@Seeded " + name + " needs exactly one factory")
                    .line("Found", found.isEmpty() ? "none" : found)
                    .action(
                            found.isEmpty()
                                    ? "add a @Component that extends Factory<" + name + ">"
                                    : "mark one as @Primary, or inject it and call seed()")
                    .asIllegalState();
        }
        return factory.seed();
    }
}
