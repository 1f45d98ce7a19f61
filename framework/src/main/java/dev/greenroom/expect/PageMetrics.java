package dev.greenroom.expect;

import static java.util.Objects.requireNonNull;

import com.microsoft.playwright.Page;
import dev.greenroom.browser.internal.OpenPages;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Names;
import dev.greenroom.support.internal.TextFiles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.opentest4j.AssertionFailedError;
import tools.jackson.databind.json.JsonMapper;

/**
 * The browser's own measurements of how quickly a page loaded. To assert limits on them, use
 * {@link Expect#withinBudget}.
 *
 * <pre>{@code
 * List<PageMetrics.Resource> slow = PageMetrics.of(page).slowerThan(Duration.ofMillis(300));
 * }</pre>
 */
public final class PageMetrics {

    /**
     * A resource that the page loaded, such as a script or an image.
     *
     * @param url the resource's URL
     * @param millis its load time in milliseconds
     */
    public record Resource(String url, double millis) {}

    private record Reply(Map<Metric, Double> values, List<Resource> resources) {}

    private static final String MEASURE =
            "(" + TextFiles.resource("metrics.js", PageMetrics.class).replace("export ", "") + ")()";
    private static final Duration FIRST_PAINT = Duration.ofSeconds(3);

    private final String url;
    private final Reply reply;

    private PageMetrics(String url, Reply reply) {
        this.url = url;
        this.reply = reply;
    }

    /** Waits for the page to load and paint, measures it, and records the values as metrics of the running test. */
    public static PageMetrics of(Page page) {
        page.waitForLoadState();
        long start = System.nanoTime();
        Map<?, ?> measured = measure(page);
        // A page with no text or image never reports a paint.
        while (!Objects.equals(measured.get("painted"), true) && System.nanoTime() - start < FIRST_PAINT.toNanos()) {
            OpenPages.letPass(Duration.ofMillis(20));
            measured = measure(page);
        }
        Reply reply = JsonMapper.shared().readValue(String.valueOf(measured.get("json")), Reply.class);
        if (Owner.find() instanceof RunningTest test) {
            reply.values().forEach((metric, value) -> test.attachments().measure(Names.inWords(metric), value));
        }
        return new PageMetrics(page.url(), reply);
    }

    private static Map<?, ?> measure(Page page) {
        return (Map<?, ?>) requireNonNull(page.evaluate(MEASURE));
    }

    /** Returns a metric's value, or empty if the browser did not measure it. */
    public OptionalDouble get(Metric metric) {
        Double value = reply.values().get(metric);
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    /**
     * Returns the resources that took longer than this to load, slowest first. The browser records only a page's first
     * 250 resources.
     */
    public List<Resource> slowerThan(Duration limit) {
        return reply.resources().stream()
                .filter(resource -> resource.millis() > (double) limit.toMillis())
                .sorted(Comparator.comparingDouble(Resource::millis).reversed())
                .toList();
    }

    void check(Map<Metric, ? extends Number> limits) {
        if (limits.isEmpty()) {
            throw new IllegalArgumentException("A budget needs at least one limit");
        }
        List<String> over = new ArrayList<>();
        new EnumMap<Metric, Number>(limits).forEach((metric, limit) -> {
            OptionalDouble value = get(metric);
            if (value.isEmpty()) {
                over.add(Names.inWords(metric)
                        + " was not measured: this browser does not support it, or the page painted nothing");
            } else if (value.getAsDouble() > limit.doubleValue()) {
                over.add(Names.inWords(metric) + " is " + amount(metric, value.getAsDouble()) + ", and the limit is "
                        + amount(metric, limit.doubleValue()));
            }
            if (metric == Metric.SLOWEST_RESOURCE) {
                slowerThan(Duration.ofMillis(limit.longValue())).stream()
                        .limit(5)
                        .forEach(slow -> over.add("  " + slow.url() + " took " + amount(metric, slow.millis())));
            }
        });
        if (!over.isEmpty()) {
            throw new AssertionFailedError(LabelledMessage.of("The page is not within its budget")
                    .line("Reason", String.join("\n", over))
                    .line("Page", url)
                    .toString());
        }
    }

    private static String amount(Metric metric, double value) {
        return metric == Metric.CUMULATIVE_LAYOUT_SHIFT
                ? String.format(Locale.ROOT, "%.3f", value)
                : Math.round(value) + " ms";
    }
}
