package dev.greenroom.file.internal;

import static java.util.stream.Collectors.joining;

import dev.greenroom.file.DataFile;
import dev.greenroom.file.DateOrder;
import dev.greenroom.file.DecimalMark;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the decimal mark or the date order of one column, since one cell may show how to read the others. */
final class ColumnFormat {

    private static final Pattern DOTTED_DATE = Pattern.compile("\\d+\\..*");

    /** One way to read a column's text, and the option that selects it. */
    private record Style(String option, Function<String, Optional<?>> read) {}

    private final ColumnType type;
    private final List<Style> all;
    private List<Style> viable;

    private @Nullable FileCell ambiguous;
    private boolean ambiguousPoints;
    private boolean ambiguousCommas;
    private boolean looksGrouped;

    ColumnFormat(ColumnType type, DataFile options) {
        this.type = type;
        this.all = type.kind().isNumber()
                ? Stream.of(DecimalMark.POINT, DecimalMark.COMMA)
                        .filter(mark -> options.decimalMark() == mark || options.decimalMark() == DecimalMark.DETECT)
                        .map(mark -> new Style("decimalMark to " + mark, text -> NumberParser.read(text, mark)))
                        .toList()
                : Stream.of(DateOrder.DAY_FIRST, DateOrder.MONTH_FIRST)
                        .filter(order -> options.dateOrder() == order || options.dateOrder() == DateOrder.DETECT)
                        .map(order -> new Style("dateOrder to " + order, text -> DateParser.read(text, order)))
                        .toList();
        this.viable = all;
    }

    /** {@code text} is the cell's, without a unit. */
    void observe(FileCell cell, String text) {
        List<Optional<?>> readings = viable.stream()
                .<Optional<?>>map(style -> style.read().apply(text))
                .toList();
        if (readings.stream().allMatch(Optional::isEmpty)) {
            throw unreadable(cell, text);
        }
        if (readings.stream().anyMatch(Optional::isEmpty)) {
            viable = List.of(viable.get(readings.get(0).isPresent() ? 0 : 1));
        } else if (readings.get(0).equals(readings.get(readings.size() - 1))) {
            // A program that writes 1 as 1.000 would have given this number decimals too.
            looksGrouped = true;
        } else {
            ambiguousPoints |= text.contains(".");
            ambiguousCommas |= text.contains(",");
            looksGrouped |= !text.contains("000");
            if (ambiguous == null && !isCustomary(cell, text)) {
                ambiguous = cell.with(text);
            }
        }
    }

    /** Call it after all the column's cells have been observed. */
    Optional<?> read(String text) {
        if (viable.size() > 1 && ambiguous != null) {
            viable = List.of(settle(ambiguous));
        }
        return viable.get(0).read().apply(text);
    }

    /** 1.234 is clearly a decimal only in a comma-separated file. Dates with dots are day first everywhere. */
    private boolean isCustomary(FileCell cell, String text) {
        return type.kind().isNumber()
                ? cell.sheet().usualMark() == DecimalMark.POINT && !text.contains(",")
                : DOTTED_DATE.matcher(text).matches();
    }

    /** A mark before three digits groups thousands if the column has no room for three decimals, and the file agrees. */
    private Style settle(FileCell cell) {
        Style first = viable.get(0);
        Style second = viable.get(1);
        DecimalMark other = ambiguousCommas ? DecimalMark.POINT : DecimalMark.COMMA;
        if (type.kind() == ColumnKind.NUMBER
                && type.decimals() < 3
                && ambiguousPoints != ambiguousCommas
                && (cell.sheet().usualMark() == other || (type.decimals() == 0 && looksGrouped))) {
            return ambiguousCommas ? first : second;
        }
        throw cell.problem(
                "is ambiguous",
                Stream.of(first, second)
                        .map(style -> style.option()
                                + (cell.isSecret()
                                        ? ""
                                        : " for "
                                                + style.read()
                                                        .apply(cell.text())
                                                        .orElseThrow()))
                        .collect(joining(", or ", "set the option ", "")));
    }

    private IllegalArgumentException unreadable(FileCell cell, String text) {
        boolean clashes =
                all.stream().anyMatch(style -> style.read().apply(text).isPresent());
        boolean number = type.kind().isNumber();
        return cell.problem(
                clashes
                        ? "has a different format from the values above it"
                        : number ? "is not a number" : "is not a date",
                number
                        ? "use one number format in the whole column, such as 1234.5"
                        : "use one date format in the whole column, such as 2026-04-03");
    }
}
