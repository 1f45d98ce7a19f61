package dev.greenroom.browser.internal.locators;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The selector behind a locator: a step for each call in the locator's chain. */
public record Selector(List<SelectorStep> steps) {

    /** As in Playwright, {@code >>} separates steps unless it is quoted, and {@code text=it's} opens no quotation. */
    private static final Pattern STEP = Pattern.compile(
            "\\s*text\\s*=[^\"'`](?:(?!>>).)*+|(?:\\\\.|([\"'`])(?:\\\\.|(?!\\1).)*+\\1|(?!>>).)++", Pattern.DOTALL);

    public static Selector parse(String selector) {
        List<SelectorStep> steps = new ArrayList<>();
        Matcher step = STEP.matcher(selector);
        for (int from = 0; from < selector.length() && step.find(from); from = step.end() + ">>".length()) {
            steps.add(SelectorStep.parse(step.group().strip()));
        }
        steps.removeIf(each -> each.is("internal:describe"));
        return new Selector(List.copyOf(steps));
    }

    public int size() {
        return steps.size();
    }

    public Selector slice(int from, int to) {
        return new Selector(steps.subList(from, to));
    }

    /** The same, but its roles also match what is hidden from assistive technology. */
    public Selector includingHidden() {
        return new Selector(steps.stream()
                .map(step -> step.is(SelectorStep.ROLE) && !step.attributes().containsKey("include-hidden")
                        ? new SelectorStep(step.engine(), step.body() + "[include-hidden=true]")
                        : step)
                .toList());
    }

    /** In Playwright's syntax. {@link LocatorText} prints it for people. */
    @Override
    public String toString() {
        return steps.stream().map(SelectorStep::toString).collect(joining(" >> "));
    }
}
