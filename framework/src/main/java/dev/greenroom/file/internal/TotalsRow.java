package dev.greenroom.file.internal;

import dev.greenroom.file.DecimalMark;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Recognizes the row of sums that a report has below its data. */
final class TotalsRow {

    private static final Pattern LABEL = Pattern.compile("(?i)((grand )?totals?|sum):?");

    private TotalsRow() {}

    /**
     * A row of data may be called "Total" too. So the label is not enough: the other cells must be the sums of their
     * columns, and the row must leave out something that all the others have.
     */
    static boolean isLast(List<Sheet.Line> lines) {
        if (lines.size() < 2) {
            return false;
        }
        List<Sheet.Line> data = lines.subList(0, lines.size() - 1);
        Map<String, @Nullable Object> last = lines.get(data.size()).cells();
        List<String> sums = last.keySet().stream()
                .filter(header ->
                        !LABEL.matcher(String.valueOf(last.get(header))).matches())
                .toList();
        return sums.size() == last.size() - 1
                && !sums.isEmpty()
                && sums.stream()
                        .allMatch(header -> Stream.of(DecimalMark.POINT, DecimalMark.COMMA)
                                .anyMatch(mark -> isSum(last.get(header), data, header, mark)))
                && data.get(0).cells().keySet().stream()
                        .anyMatch(header -> !last.containsKey(header)
                                && data.stream().allMatch(line -> line.cells().containsKey(header)));
    }

    private static boolean isSum(@Nullable Object total, List<Sheet.Line> data, String header, DecimalMark mark) {
        BigDecimal sum = data.stream()
                .flatMap(line -> numberOf(line.cells().get(header), mark).stream())
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        return numberOf(total, mark)
                .filter(written ->
                        sum.setScale(written.scale(), RoundingMode.HALF_UP).compareTo(written) == 0)
                .isPresent();
    }

    private static Optional<BigDecimal> numberOf(@Nullable Object cell, DecimalMark mark) {
        return NumberParser.read(String.valueOf(cell), cell instanceof NumberLiteral ? DecimalMark.POINT : mark);
    }
}
