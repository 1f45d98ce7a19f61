package dev.greenroom.seed.internal.values;

import dev.greenroom.database.internal.rules.ValueType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Candidates for a numeric column. */
final class Numbers {

    private Numbers() {}

    static String plausible(Wanted wanted, FakeValues fake) {
        BigDecimal largest = largest(wanted.type());
        if (wanted.uniqueness() == Wanted.Uniqueness.ALONE) {
            // Far above the keys that people and sequences give, and far from the end of the type.
            BigDecimal top = largest.min(BigDecimal.valueOf(1_000_000_000));
            return between(top.movePointLeft(1), top, wanted).toPlainString();
        }
        int year = LocalDate.now(fake.clock().get()).getYear();
        List<Integer> range = wanted.isNamed("year")
                ? List.of(year - 10, year)
                : wanted.isNamed("age")
                        ? List.of(18, 80)
                        : wanted.isNamed(
                                        "quantity|qty|count|rating|star|level|priority|position|version|month|day|hour")
                                ? List.of(1, 5)
                                : List.of(1, 90);
        BigDecimal high = BigDecimal.valueOf(range.get(1)).min(largest);
        BigDecimal low = BigDecimal.valueOf(range.get(0));
        return between(low.compareTo(high) < 0 ? low : high.movePointLeft(1), high, wanted)
                .toPlainString();
    }

    /** What lies between, at and beside the checks' constants, and what can be made of the related columns. */
    static Stream<String> others(Wanted wanted) {
        List<BigDecimal> related = wanted.related().stream()
                .filter(Wanted::isNumber)
                .map(BigDecimal::new)
                .toList();
        List<BigDecimal> marks =
                Stream.concat(wanted.numbers().stream(), related.stream()).toList();
        List<BigDecimal> sorted = Stream.concat(marks.stream(), Stream.of(BigDecimal.ZERO))
                .sorted()
                .distinct()
                .toList();
        BigDecimal step = BigDecimal.ONE.movePointLeft(wanted.type().scale().orElse(2));
        List<BigDecimal> found = new ArrayList<>();
        for (int round = 0; round < (wanted.isUnique() ? 20 : 1); round++) {
            IntStream.range(1, sorted.size())
                    .forEach(i -> found.add(between(sorted.get(i - 1), sorted.get(i), wanted)));
            BigDecimal top = sorted.get(sorted.size() - 1);
            found.add(between(
                    top,
                    wanted.isUnique()
                            ? top.add(BigDecimal.valueOf(30_000)).min(largest(wanted.type()))
                            : top.add(BigDecimal.TEN),
                    wanted));
        }
        found.addAll(marks);
        // The next multiple of one constant after another.
        sorted.stream()
                .filter(factor -> factor.compareTo(BigDecimal.ONE) > 0)
                .limit(4)
                .forEach(factor -> sorted.forEach(mark -> found.add(mark.divide(factor, 0, RoundingMode.FLOOR)
                        .add(BigDecimal.ONE)
                        .multiply(factor))));
        marks.forEach(mark -> found.addAll(
                List.of(mark.add(step), mark.subtract(step), mark.add(BigDecimal.ONE), mark.subtract(BigDecimal.ONE))));
        related.stream().reduce(BigDecimal::add).ifPresent(found::add);
        for (BigDecimal one : related) {
            marks.forEach(other -> found.addAll(
                    List.of(one.add(other), one.subtract(other), other.subtract(one), one.multiply(other))));
            found.add(one.negate());
        }
        IntStream.rangeClosed(-1, wanted.isUnique() ? 100 : 3)
                .mapToObj(BigDecimal::valueOf)
                .forEach(found::add);
        return found.stream()
                .map(number -> wanted.type()
                        .scale()
                        .map(scale -> number.setScale(scale, RoundingMode.HALF_UP))
                        .orElse(number))
                .filter(number -> number.abs().compareTo(largest(wanted.type())) <= 0)
                .map(BigDecimal::toPlainString);
    }

    private static BigDecimal between(BigDecimal low, BigDecimal high, Wanted wanted) {
        int scale = wanted.type().scale().orElse(2);
        return low.add(high.subtract(low)
                        .multiply(BigDecimal.valueOf(wanted.random().nextDouble())))
                .setScale(high.compareTo(BigDecimal.ONE) > 0 ? Math.min(scale, 2) : scale, RoundingMode.DOWN);
    }

    private static BigDecimal largest(ValueType type) {
        int scale = type.scale().orElse(0);
        return switch (type.name()) {
            case "int2" -> BigDecimal.valueOf(Short.MAX_VALUE);
            case "int4", "oid" -> BigDecimal.valueOf(Integer.MAX_VALUE);
            case "int8" -> BigDecimal.valueOf(Long.MAX_VALUE);
            default ->
                BigDecimal.TEN
                        .pow(type.size().orElse(30))
                        .subtract(BigDecimal.ONE)
                        .movePointLeft(scale);
        };
    }
}
