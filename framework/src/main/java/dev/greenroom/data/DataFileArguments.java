package dev.greenroom.data;

import static java.util.stream.Collectors.joining;

import dev.greenroom.file.DataFile;
import dev.greenroom.file.internal.RowBinder;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import dev.greenroom.support.internal.properties.ObjectProperties;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.provider.AnnotationBasedArgumentsProvider;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.support.ParameterDeclaration;
import org.junit.jupiter.params.support.ParameterDeclarations;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.util.StringUtils;

/** Provides one test case per row, named after the row's position and first values. */
final class DataFileArguments extends AnnotationBasedArgumentsProvider<DataFileSource> {

    @Override
    protected Stream<? extends Arguments> provideArguments(
            ParameterDeclarations parameters, ExtensionContext context, DataFileSource source) {
        Class<?> type = parameters
                .getFirst()
                .<Class<?>>map(ParameterDeclaration::getParameterType)
                .orElse(void.class);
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

    private static String describe(Map<String, @Nullable Object> row) {
        return Secrets.mask(row.entrySet().stream()
                .filter(field -> field.getValue() != null && !Secrets.isSecretName(field.getKey()))
                .limit(3)
                .map(field -> StringUtils.truncate(
                        Secrets.mask(String.valueOf(field.getValue())).replaceAll("\\s+", " "), 40))
                .collect(joining(", ")));
    }
}
