package dev.greenroom.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Named series of measurements, printed as a table of medians, ranges and ratios. */
final class Samples {

    private final String title;
    private final Map<String, List<Double>> series = new LinkedHashMap<>();

    Samples(String title) {
        this.title = title;
    }

    void add(Object name, double value) {
        if (!Double.isNaN(value)) {
            series.computeIfAbsent(name.toString(), any -> new ArrayList<>()).add(value);
        }
    }

    /** Tasks that are compared should run in turn, so that a busy moment costs them all alike. */
    void time(String name, Runnable task) {
        long start = System.nanoTime();
        task.run();
        add(name, (System.nanoTime() - start) / 1e6);
    }

    /** Drops the first third of each series. */
    Samples withoutWarmUp() {
        series.values().forEach(values -> values.subList(0, values.size() / 3).clear());
        return this;
    }

    private double median(String name) {
        List<Double> sorted = series.get(name).stream().sorted().toList();
        return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
    }

    private double least(Object... names) {
        return Stream.of(names)
                .map(Object::toString)
                .filter(series::containsKey)
                .mapToDouble(this::median)
                .min()
                .orElse(Double.NaN);
    }

    /** To the least of the baselines, or NaN if a series is missing. */
    double ratio(Object name, Object... baselines) {
        return least(name) / least(baselines);
    }

    /** Prints a column of ratios for each of several measurements, and a row for each name. */
    static void printSideBySide(String title, Map<String, Samples> columns, Object... baselines) {
        System.out.printf("%n| %-44s |", title);
        columns.keySet().forEach(heading -> System.out.printf(" %8s |", heading));
        List<String> names = columns.values().stream()
                .flatMap(column -> column.series.keySet().stream())
                .distinct()
                .toList();
        for (String name : names) {
            System.out.printf("%n| %-44s |", name);
            for (Samples column : columns.values()) {
                double ratio = column.ratio(name, baselines);
                System.out.printf(Locale.ROOT, Double.isNaN(ratio) ? "          |" : " %8.2f |", ratio);
            }
        }
        System.out.println();
    }

    /** The ratios are to the least of these. */
    void print(Object... baselines) {
        double baseline = least(baselines);
        System.out.printf("%n| %-44s |   Median |    Least to most     |  Ratio |%n", title);
        series.forEach((name, values) -> System.out.printf(
                Locale.ROOT,
                "| %-44s | %8.1f | %8.1f to %8.1f | %6.3f |%n",
                name,
                median(name),
                Collections.min(values),
                Collections.max(values),
                median(name) / baseline));
    }
}
