package dev.greenroom.benchmarks;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** The ratios that have a target. They are printed side by side when all benchmarks have run. */
final class Targets implements AutoCloseable {

    static final class Resolver implements ParameterResolver {

        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            return parameter.getParameter().getType() == Targets.class;
        }

        @Override
        public Targets resolveParameter(ParameterContext parameter, ExtensionContext context) {
            return context.getRoot()
                    .getStore(ExtensionContext.Namespace.GLOBAL)
                    .computeIfAbsent(Targets.class, type -> new Targets(), Targets.class);
        }
    }

    private record Ratio(double measured, double most) {}

    private final Map<String, Ratio> ratios = new TreeMap<>();

    /** A ratio whose contenders did not run is left out. */
    void add(String name, double measured, double most) {
        if (!Double.isNaN(measured)) {
            ratios.put(name, new Ratio(measured, most));
        }
    }

    @Override
    public void close() {
        System.out.printf("%n| %-44s |  Ratio | Target |        |%n", "Relative time");
        ratios.forEach((name, ratio) -> System.out.printf(
                Locale.ROOT,
                "| %-44s | %6.3f | %6.3f | %-6s |%n",
                name,
                ratio.measured(),
                ratio.most(),
                ratio.measured() <= ratio.most() ? "met" : "missed"));
    }
}
