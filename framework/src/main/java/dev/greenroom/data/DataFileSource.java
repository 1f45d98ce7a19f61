package dev.greenroom.data;

import dev.greenroom.file.DataFile;
import dev.greenroom.file.DateOrder;
import dev.greenroom.file.DecimalMark;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.params.provider.ArgumentsSource;

/**
 * Runs a {@code @ParameterizedTest} for each row of a {@link DataFile}. The row is the test's first parameter, which is a
 * record, and any others are injected as usual.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@Documented
@ArgumentsSource(DataFileArguments.class)
public @interface DataFileSource {

    /** A path on the class path, or a URL such as {@code file:data/users.csv}. */
    String value();

    /** As {@link DataFile#sheet(String)}. */
    String sheet() default "";

    /** As {@link DataFile#dateOrder(DateOrder)}. */
    DateOrder dateOrder() default DateOrder.DETECT;

    /** As {@link DataFile#decimalMark(DecimalMark)}. */
    DecimalMark decimalMark() default DecimalMark.DETECT;
}
