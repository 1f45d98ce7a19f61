package dev.greenroom.data;

import static java.util.stream.Collectors.joining;

import dev.greenroom.file.DataFile;
import dev.greenroom.file.internal.RowBinder;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import dev.greenroom.support.internal.properties.ObjectProperties;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.provider.AnnotationBasedArgumentsProvider;
import org.junit.jupiter.params.provider.Arguments;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Provides one test case per row, named after the row's position and first values. */
final class DataFileArguments extends AnnotationBasedArgumentsProvider<DataFileSource> {

    @Override
    @SuppressWarnings("deprecation") // JUnit 5.12 has only this form
    protected Stream<? extends Arguments> provideArguments(ExtensionContext context, DataFileSource source) {
        Class<?> type = parameterTypes(context).findFirst().orElse(void.class);
        RowBinder binder = RowBinder.of(type)
                .orElseThrow(() -> LabelledMessage.of(
                                "@DataFileSource needs a record or a class as the test's first parameter")
                        .action(
                                "declare one whose properties are named after the columns, and make it the first parameter")
                        .asIllegalArgument());
        ObjectProperties properties = new ObjectProperties(type);
        DataFile file = DataFile.of(new DefaultResourceLoader().getResource(source.value()))
                .sheet(source.sheet())
                .dateOrder(source.dateOrder())
                .decimalMark(source.decimalMark());
        return binder.bind(file).stream()
                .map(row -> Arguments.argumentSet(
                        row.place() + ": " + describe(properties.valuesOf(row.value())), row.value()));
    }

    /** Of a parameterized method, or of a parameterized class's fields or else its constructor. */
    private static Stream<Class<?>> parameterTypes(ExtensionContext context) {
        if (context.getTestMethod().isPresent()) {
            return Stream.of(context.getRequiredTestMethod().getParameterTypes());
        }
        Class<?> testClass = context.getRequiredTestClass();
        List<Class<?>> types = new ArrayList<>();
        ReflectionUtils.doWithFields(
                testClass,
                field -> types.add(field.getType()),
                field -> MergedAnnotations.from(field).isPresent("org.junit.jupiter.params.Parameter"));
        return Stream.concat(
                types.stream(),
                Stream.of(testClass.getDeclaredConstructors()[0].getParameterTypes())
                        .skip(ClassUtils.isInnerClass(testClass) ? 1 : 0));
    }

    private static String describe(Map<String, @Nullable Object> row) {
        return Secrets.mask(row.entrySet().stream()
                .filter(field -> field.getValue() != null && !Secrets.isSecretName(field.getKey()))
                .limit(3)
                .map(field -> StringUtils.truncate(
                        Secrets.mask(String.valueOf(field.getValue())).replaceAll("\\s+", " "), 40))
                .collect(joining(", ")));
    }
}
