package dev.greenroom.inspect;

import static java.util.Objects.requireNonNull;

import com.microsoft.playwright.ElementHandle;
import com.microsoft.playwright.Frame;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.PlaywrightException;
import dev.greenroom.browser.internal.locators.LocatorText;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One query to the browser. It takes one call for an element in the main frame, and more for enclosing iframes. */
final class ElementQuery {

    private static final Pattern PAGE_CHANGED = Pattern.compile(
            "(?i)context was destroyed|frame (was|got|has been) detached|cannot find context|not attached to the DOM|no such frame|unable to adopt");
    private static final int ATTEMPTS = 5;

    /** Thrown if several elements match. A wait continues, because a page may briefly show two. */
    static final class SeveralMatches extends IllegalStateException {
        SeveralMatches(LabelledMessage message) {
            super(message.toString());
        }
    }

    private final Locator locator;
    private final List<String> checks;
    private final Map<String, @Nullable Object> question = new HashMap<>();
    private boolean pause;
    private boolean outline;

    ElementQuery(Locator locator, List<String> checks) {
        this.locator = locator;
        this.checks = checks;
        checking(Set.of(VisibilityCheck.OPACITY, VisibilityCheck.VISIBILITY));
    }

    static ElementQuery of(Locator locator, List<ElementState> states) {
        return new ElementQuery(
                locator, states.stream().map(state -> state.check).toList());
    }

    ElementQuery checking(Set<VisibilityCheck> wanted) {
        question.put("opacity", wanted.contains(VisibilityCheck.OPACITY));
        question.put("visibility", wanted.contains(VisibilityCheck.VISIBILITY));
        question.put("contentVisibilityAuto", wanted.contains(VisibilityCheck.CONTENT_VISIBILITY_AUTO));
        return this;
    }

    ElementQuery at(@Nullable Point offset) {
        question.put("offset", offset == null ? null : Map.of("x", offset.x(), "y", offset.y()));
        return this;
    }

    /** Accepts a transparent native control, which pages lay over a drawn one. */
    ElementQuery acceptingOverlaidControls(boolean accepted) {
        question.put("overlaidControls", accepted);
        return this;
    }

    /** Gives the check the entry of Playwright's call log that it should confirm. */
    ElementQuery comparingWith(String logged) {
        question.put("logged", logged);
        return this;
    }

    ElementQuery aligning(double share) {
        question.put("align", share);
        return this;
    }

    /** Waits for one animation frame first, which paces retries while Playwright keeps handling events. */
    ElementQuery afterAFrame() {
        pause = true;
        return this;
    }

    ElementQuery outliningTheCulprit(boolean wanted) {
        outline = wanted;
        return this;
    }

    Locator locator() {
        return locator;
    }

    /** The reason that the first check gives, if its result is one of these. */
    Optional<String> reasonIf(String... results) {
        CheckResult answer = askOne().get(0);
        return List.of(results).contains(answer.received()) ? Optional.of(answer.reason()) : Optional.empty();
    }

    /** Returns one result per check. */
    List<CheckResult> askOne() {
        question.put("strict", true);
        List<List<CheckResult>> matches = askAll();
        return matches.isEmpty() ? Collections.nCopies(checks.size(), CheckResult.NOT_CONNECTED) : matches.get(0);
    }

    /** Returns one result per check for each matching element. */
    List<List<CheckResult>> askAll() {
        for (int attempt = 1; ; attempt++) {
            try {
                return ask().stream()
                        .map(match -> ((List<?>) match)
                                .stream()
                                        .map(answer -> CheckResult.of((Map<?, ?>) answer))
                                        .toList())
                        .toList();
            } catch (PlaywrightException e) {
                String message = String.valueOf(e.getMessage());
                boolean changed = PAGE_CHANGED.matcher(message).find();
                if (message.contains("Failed to find frame") || (changed && attempt == ATTEMPTS)) {
                    return List.of();
                }
                if (!changed) {
                    throw e;
                }
            }
        }
    }

    private List<?> ask() {
        Map<?, ?> reply =
                (Map<?, ?>) requireNonNull(locator.evaluateAll(PageScript.of(checks, pause, outline), question));
        if (reply.get("several") instanceof List<?> several) {
            LabelledMessage message =
                    LabelledMessage.of(reply.get("count") + " elements match " + LocatorText.of(locator));
            several.forEach(match -> message.line("Match", match));
            throw new SeveralMatches(
                    message.action("make the locator more specific, or check all the matches with queryAll"));
        }
        List<?> answers = answersIn(reply);
        return Objects.equals(reply.get("framed"), true) && !answers.isEmpty() ? askThroughFrames() : answers;
    }

    /** Repeats the query through each enclosing iframe, which a cross-origin document cannot inspect itself. */
    private List<?> askThroughFrames() {
        List<ElementHandle> handles = new ArrayList<>(locator.first().elementHandles());
        try {
            List<ElementHandle> hosts = new ArrayList<>();
            Frame frame = handles.isEmpty() ? null : handles.get(0).ownerFrame();
            for (; frame != null && frame.parentFrame() != null; frame = frame.parentFrame()) {
                hosts.add(frame.frameElement());
                handles.add(hosts.get(hosts.size() - 1));
            }
            String script = PageScript.of(checks, false, outline);
            List<?> answers = answersIn(locator.evaluateAll(script, within(hosts, 0, null)));
            for (int i = 0; i < hosts.size() && !answers.isEmpty(); i++) {
                answers = answersIn(hosts.get(i)
                        .evaluate(
                                "(host, question) => (" + script + ")([host], question)",
                                within(hosts, i + 1, answers)));
            }
            return answers;
        } finally {
            handles.forEach(ElementHandle::dispose);
        }
    }

    private Map<String, @Nullable Object> within(List<ElementHandle> hosts, int depth, @Nullable List<?> inner) {
        Map<String, @Nullable Object> asked = new HashMap<>(question);
        asked.put("inner", inner);
        asked.put(
                "locked",
                depth < hosts.size()
                        && String.valueOf(hosts.get(depth).getAttribute("scrolling"))
                                .matches("(?i)no|off|noscroll"));
        return asked;
    }

    private static List<?> answersIn(@Nullable Object reply) {
        return reply instanceof Map<?, ?> fields && fields.get("answers") instanceof List<?> answers
                ? answers
                : List.of();
    }
}
