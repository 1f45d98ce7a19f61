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
 * Runs a {@code @ParameterizedTest} once for each row of a CSV, TSV, JSON, YAML or Excel {@link DataFile}.
 *
 * <pre>{@code
 * record Discount(String code, int percent) {}
 *
 * @ParameterizedTest
 * @DataFileSource("discounts.csv")
 * void applies(Discount discount, CheckoutPage checkout) {
 *     checkout.discountCode.fill(discount.code());
 * }
 * }</pre>
 *
 * <p>The test's first parameter receives the row. It must be a record or a class whose properties are named after the
 * columns.
 * Other parameters are injected as usual.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@Documented
@ArgumentsSource(DataFileArguments.class)
public @interface DataFileSource {

    /** The file's path on the classpath, or a URL such as {@code file:data/users.csv}. */
    String value();

    /** The sheet to read, if the file is a workbook with several sheets. */
    String sheet() default "";

    /** How to read an ambiguous date, such as {@code 03/04/2026}. */
    DateOrder dateOrder() default DateOrder.DETECT;

    /** How to read an ambiguous number, such as {@code 1,234}. */
    DecimalMark decimalMark() default DecimalMark.DETECT;
}
