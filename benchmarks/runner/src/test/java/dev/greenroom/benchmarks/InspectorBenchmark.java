package dev.greenroom.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.inspect.ElementState;
import dev.greenroom.inspect.StateInspector;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

@GreenroomTest
class InspectorBenchmark {

    @Autowired
    StateInspector inspector;

    @Autowired
    Page page;

    @Test
    void oneQuery() {
        page.setContent("<main><form><fieldset><p><input id=field type=checkbox></p></fieldset></form></main>");
        Locator field = page.locator("#field");
        Samples timings = new Samples("Milliseconds");
        for (int round = 0; round < 900; round++) {
            timings.time(
                    "locator.isVisible()", () -> assertThat(field.isVisible()).isTrue());
            for (ElementState state : List.of(
                    ElementState.VISIBLE, ElementState.ENABLED, ElementState.EDITABLE, ElementState.UNCHECKED)) {
                timings.time(
                        "queryElementState " + state,
                        () -> assertThat(inspector
                                        .queryElementState(field, state)
                                        .matches())
                                .isTrue());
            }
        }
        timings.withoutWarmUp().print("locator.isVisible()");
    }

    @Test
    void aThousandMatches() {
        page.setContent("<main><ul>" + "<li><b>Item</b></li>".repeat(1_000) + "</ul></main>");
        Locator items = page.locator("b");
        Samples timings = new Samples("Milliseconds");
        for (int round = 0; round < 6; round++) {
            timings.time(
                    "1,000 isVisible() calls", () -> assertThat(items.all()).allMatch(Locator::isVisible));
            timings.time(
                    "queryAll VISIBLE",
                    () -> assertThat(inspector.queryAll(items, ElementState.VISIBLE))
                            .hasSize(1_000));
        }
        timings.withoutWarmUp().print("1,000 isVisible() calls");
    }
}
