package dev.greenroom.expect;

import static java.util.stream.Collectors.joining;

import com.deque.html.axecore.playwright.AxeBuilder;
import com.deque.html.axecore.results.AxeResults;
import com.deque.html.axecore.results.Rule;
import com.microsoft.playwright.Page;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.opentest4j.AssertionFailedError;
import org.springframework.util.StringUtils;

/**
 * Checks a page's accessibility with axe-core. Get one from {@link Expect#accessibility}.
 *
 * <pre>{@code
 * expect.accessibility(page).withTags("wcag2a", "wcag2aa").excluding("#advert").hasNoViolations();
 * }</pre>
 *
 * <p>Each option returns a copy. For options that this class does not have, use axe-core's {@code AxeBuilder} on the
 * same page.
 */
public final class AccessibilityAssertions {

    private final Page page;
    private final AssertionOptions options;
    private final Consumer<AxeBuilder> configuration;

    AccessibilityAssertions(Page page, AssertionOptions options) {
        this(page, options, axe -> {});
    }

    private AccessibilityAssertions(Page page, AssertionOptions options, Consumer<AxeBuilder> configuration) {
        this.page = page;
        this.options = options;
        this.configuration = configuration;
    }

    /** Runs only the rules that have one of these tags, such as {@code wcag2aa}. */
    public AccessibilityAssertions withTags(String... tags) {
        return with(axe -> axe.withTags(List.of(tags)));
    }

    /** Disables these rules, such as {@code color-contrast}. */
    public AccessibilityAssertions ignoring(String... rules) {
        return with(axe -> axe.disableRules(List.of(rules)));
    }

    /** Excludes the elements that match a CSS selector. */
    public AccessibilityAssertions excluding(String selector) {
        return with(axe -> axe.exclude(selector));
    }

    private AccessibilityAssertions with(Consumer<AxeBuilder> option) {
        return new AccessibilityAssertions(page, options, configuration.andThen(option));
    }

    /** Asserts that the page currently has no violations. It does not retry. */
    public void hasNoViolations() {
        AxeBuilder axe = new AxeBuilder(page);
        configuration.accept(axe);
        AxeResults results = axe.analyze();
        if (results.isErrored()) {
            throw LabelledMessage.of("axe-core could not check the page")
                    .line("Cause", results.getErrorMessage())
                    .asIllegalState();
        }
        if (Stream.of(results.getViolations(), results.getPasses(), results.getInapplicable(), results.getIncomplete())
                .allMatch(List::isEmpty)) {
            throw LabelledMessage.of("axe-core did not run any rules")
                    .action("check the spelling of the tags, such as wcag2aa")
                    .asIllegalArgument();
        }
        options.run(() -> {
            if (!results.getViolations().isEmpty()) {
                LabelledMessage message = LabelledMessage.of("The page is not accessible");
                results.getViolations().forEach(rule -> message.line(rule.getId(), describe(rule)));
                throw new AssertionFailedError(message.line("Page", page.url()).toString());
            }
        });
    }

    private static String describe(Rule rule) {
        int more = rule.getNodes().size() - 3;
        return rule.getHelp() + " (" + rule.getImpact() + ")"
                + rule.getNodes().stream()
                        .limit(3)
                        .map(node -> "\n" + StringUtils.truncate(node.getHtml().replaceAll("\\s+", " "), 120))
                        .collect(joining())
                + (more > 0 ? "\nand " + more + " more" : "");
    }
}
