package dev.greenroom.data;

import static java.util.stream.Collectors.joining;

import dev.greenroom.file.DataFile;
import dev.greenroom.file.internal.RecordBinder;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Records;
import dev.greenroom.support.internal.Secrets;
import java.util.stream.Stream;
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
                .filter(Class::isRecord)
                .orElseThrow(() -> LabelledMessage.of("@DataFileSource needs a record as the test's first parameter")
                        .action(
                                "declare a record whose components are named after the columns, and make it the first parameter")
                        .asIllegalArgument());
        DataFile file = DataFile.of(new DefaultResourceLoader().getResource(source.value()))
                .sheet(source.sheet())
                .dateOrder(source.dateOrder())
                .decimalMark(source.decimalMark());
        return RecordBinder.bind(file, type.asSubclass(Record.class)).stream()
                .map(row -> Arguments.argumentSet(row.place() + ": " + describe(row.value()), row.value()));
    }

    private static String describe(Record row) {
        return Secrets.mask(Records.valuesOf(row).entrySet().stream()
                .filter(field -> field.getValue() != null && !Secrets.isSecretName(field.getKey()))
                .limit(3)
                .map(field -> StringUtils.truncate(
                        Secrets.mask(String.valueOf(field.getValue())).replaceAll("\\s+", " "), 40))
                .collect(joining(", ")));
    }
}
