package dev.greenroom.expect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.assertions.LocatorAssertions;
import dev.greenroom.GreenroomTest;
import dev.greenroom.network.Network;
import dev.greenroom.support.Cases;
import dev.greenroom.support.SiteTest;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.opentest4j.MultipleFailuresError;
import org.springframework.beans.factory.annotation.Autowired;

class ExpectTest extends SiteTest {

    private static final Duration BRIEF = Duration.ofMillis(200);

    @Autowired
    Expect expect;

    @GreenroomTest
    static class SoftTestCase {
        @Autowired
        Expect expect;

        @AfterEach
        void afterwards(TestInfo test) {
            expect.soft().check(() -> assertThat(test.getDisplayName()).doesNotStartWith("late"));
        }

        @Test
        void several(Page page) {
            page.setContent("<title>Cart</title><h1>Cart</h1>");
            Expect soft = expect.soft().within(BRIEF);
            soft.as("the heading").that(page.locator("h1")).hasText("Basket");
            soft.that(page).not().hasTitle("Cart");
            soft.that(page).hasTitle("Cart");
            soft.check(() -> assertThat(2).as("the count").isEqualTo(3));
            soft.check(() -> assertThat("a").isEmpty());
        }

        @Test
        void thenHard() {
            expect.soft().check(() -> assertThat("soft").isEmpty());
            throw new IllegalStateException("hard");
        }

        @Test
        void late() {}
    }

    @Test
    void softFailuresAreAllReportedAtTheEnd() {
        Cases cases = Cases.run(SoftTestCase.class);

        assertThat(cases.failure("several"))
                .isInstanceOf(MultipleFailuresError.class)
                .hasMessageContainingAll(
                        "(4 failures)",
                        "the heading\nLocator expected to have text",
                        "Page title expected not to be",
                        "[the count]",
                        "Expecting empty");
        assertThat(cases.details("several")).contains("Evidence:");
        assertThat(cases.failure("thenHard")).hasMessage("hard");
        assertThat(cases.details("thenHard")).contains("soft");
        assertThat(cases.failure("late")).hasMessageContaining("not to start with");
    }

    @Test
    void aConfiguredInstanceTimesEveryAssertionOfPlaywright(Page page) {
        page.setContent("<b>x</b>");
        LocatorAssertions bold = expect.within(BRIEF).that(page.locator("b"));
        LocatorAssertions.HasTextOptions own = new LocatorAssertions.HasTextOptions().setIgnoreCase(true);

        bold.hasText("X", own);
        bold.not().hasText(new String[] {"y"});
        assertThat(own.timeout).isNull();
        assertThatThrownBy(bold::isHidden).hasMessageContaining("200ms");
        assertThatThrownBy(() -> bold.hasText("y", own.setTimeout(50))).hasMessageContaining("50ms");
        expect.that(page.request().get("/")).isOK();
        assertThatThrownBy(() ->
                        expect.as("the API").that(page.request().get("/")).not().isOK())
                .hasMessageStartingWith("the API\nResponse status expected not");
    }

    @Test
    void pollsOnTheTestsThreadWhileEventsFlow(Page page) {
        List<String> logged = new ArrayList<>();
        Set<Thread> threads = new HashSet<>();
        page.route("**/late", route -> route.fulfill(new Route.FulfillOptions().setBody("routed")));
        page.onConsoleMessage(message -> logged.add(message.text()));
        page.navigate("/");
        page.evaluate("void setTimeout(async () => console.log(await (await fetch('/late')).text()), 300)");

        expect.poll(
                () -> {
                    threads.add(Thread.currentThread());
                    return logged;
                },
                lines -> assertThat(lines).contains("routed"));

        assertThat(threads).containsExactly(Thread.currentThread());
    }

    @Test
    void toPassRetriesAnyFailureAtItsIntervals() {
        AtomicInteger tries = new AtomicInteger();

        assertThatThrownBy(() -> expect.within(Duration.ofSeconds(1))
                        .every(Duration.ZERO, Duration.ZERO, Duration.ofHours(1))
                        .toPass(() -> {
                            throw new IOException("try " + tries.incrementAndGet());
                        }))
                .hasMessage("Still failing after 1 s\n  Last: java.io.IOException: try 4");
        expect.toPass(() -> assertThat(tries.incrementAndGet()).isEqualTo(6));
        assertThatThrownBy(() -> expect.poll(() -> 1 / (tries.get() - 6), value -> {}))
                .isInstanceOf(ArithmeticException.class);
    }

    @Test
    void aCustomMatcherRetriesEitherWay(Page page) {
        Expectation<Locator> toCostFive =
                Expectation.of("to cost 5", price -> Integer.parseInt(price.innerText()), pounds -> pounds == 5);
        page.setContent("<b>4</b><script>setTimeout(() => document.querySelector('b').innerText = 5, 300)</script>");
        Locator price = page.locator("b");

        expect.that(price, toCostFive);
        assertThatThrownBy(() -> expect.within(BRIEF).that(price, toCostFive.not()))
                .hasMessage("""
        An expectation is still not met after 200 ms
          Subject:  locator("b")
          Expected: not to cost 5
          Received: 5""");
        price.evaluate("b => void setTimeout(() => b.innerText = 6, 300)");
        expect.that(price, toCostFive.not());
    }

    @Test
    void measuresAPageAgainstItsBudget(Page page, Network network) {
        SERVER.answer(request -> html("""
        <h1>Shop</h1><p style=height:400px>Text<script async src=/slow.js></script>"""));
        network.endpoint("/slow.js")
                .delayedBy(Duration.ofMillis(400))
                .replyJson(
                        "document.body.prepend(Object.assign(document.createElement('div'), {style: 'height:300px'}))");
        page.navigate("/");

        expect.poll(
                () -> PageMetrics.of(page).get(Metric.CUMULATIVE_LAYOUT_SHIFT).orElseThrow(),
                shift -> assertThat(shift).isGreaterThan(0.01));
        PageMetrics metrics = PageMetrics.of(page);
        assertThat(Metric.values()).allMatch(metric -> metrics.get(metric).orElseThrow() > 0);
        assertThat(metrics.slowerThan(Duration.ofMillis(399)))
                .map(PageMetrics.Resource::url)
                .containsExactly(SERVER.url() + "/slow.js");
        expect.withinBudget(page, Map.of(Metric.LARGEST_CONTENTFUL_PAINT, 600_000));
        assertThatThrownBy(() -> expect.withinBudget(
                        page, Map.of(Metric.SLOWEST_RESOURCE, 399, Metric.CUMULATIVE_LAYOUT_SHIFT, 0.01)))
                .hasMessageMatching("""
        The page is not within its budget
          Reason: cumulative layout shift is 0\\.\\d+, and the limit is 0.010
                  slowest resource is \\d+ ms, and the limit is 399 ms
                    http.*/slow.js took \\d+ ms
          Page:   http.*""");
    }

    @Test
    void whatWasNotMeasuredIsNotWithinBudget(Page page) {
        page.navigate("/");

        assertThatThrownBy(() -> expect.withinBudget(page, Map.of(Metric.FIRST_CONTENTFUL_PAINT, 1000)))
                .hasMessageContaining("first contentful paint was not measured");
    }

    @Test
    void checksAccessibility(Page page) {
        page.setContent("<html lang=en><title>Shop</title><main><h1>Shop</h1><img id=logo src=data:,></main>");

        assertThatThrownBy(() -> expect.accessibility(page).hasNoViolations()).hasMessage("""
        The page is not accessible
          image-alt: Images must have alternative text (critical)
                     <img id="logo" src="data:,">
          Page:      about:blank""");
        expect.accessibility(page).excluding("#logo").hasNoViolations();
        expect.accessibility(page).withTags("wcag2a").ignoring("image-alt").hasNoViolations();
        assertThatThrownBy(() -> expect.accessibility(page).withTags("wcag").hasNoViolations())
                .hasMessageStartingWith("axe-core did not run any rules");
    }
}
