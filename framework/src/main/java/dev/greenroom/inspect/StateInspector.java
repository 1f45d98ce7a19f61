package dev.greenroom.inspect;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.TimeoutError;
import dev.greenroom.env.internal.GreenroomProperties;
import dev.greenroom.runtime.internal.Timeouts;
import dev.greenroom.support.internal.LabelledMessage;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opentest4j.AssertionFailedError;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;

/**
 * A bean that says what state an element is in, and why. It works for any locator, in shadow DOM and in frames.
 *
 * <p>Queries answer at once and never scroll. Unless a method says otherwise, a locator that matches several elements
 * is an {@link IllegalStateException}, and a state that does not apply to the element an
 * {@link IllegalArgumentException}.
 */
@Import(FailureDiagnosis.class)
@Lazy
public final class StateInspector {

    private final GreenroomProperties settings;

    StateInspector(Environment environment) {
        this.settings = GreenroomProperties.of(environment);
    }

    /** Asks whether the element is in a state. With no match it is not connected, which satisfies only HIDDEN. */
    public StateResult queryElementState(Locator element, ElementState state) {
        return resultOf(ElementQuery.of(element, List.of(state)).askOne().get(0), state, element);
    }

    /** Asks about every match of a locator at once, and answers in document order. */
    public List<StateResult> queryAll(Locator elements, ElementState state) {
        return ElementQuery.of(elements, List.of(state)).askAll().stream()
                .map(answers -> resultOf(answers.get(0), state, elements))
                .toList();
    }

    /** Asks whether the element is in all of these states: STABLE first, then the rest in order. It does not throw. */
    public StatesResult queryElementStates(Locator element, ElementState... states) {
        List<ElementState> ordered = stableFirst(states);
        try {
            return resultOf(ElementQuery.of(element, ordered).askOne(), ordered);
        } catch (ElementQuery.SeveralMatches several) {
            return new StatesResult(StatesResult.Status.ERROR, null, String.valueOf(several.getMessage()));
        }
    }

    /** Whether the element is VISIBLE. */
    public boolean isElementVisible(Locator element) {
        return queryElementState(element, ElementState.VISIBLE).matches();
    }

    /** Whether the element is rendered, has an area, and passes just these optional checks. */
    public boolean isElementVisible(Locator element, Set<VisibilityCheck> checks) {
        return ElementQuery.of(element, List.of(ElementState.VISIBLE))
                .checking(checks)
                .askOne()
                .get(0)
                .is(ElementState.VISIBLE);
    }

    /** Whether the element is DISABLED. */
    public boolean isElementDisabled(Locator element) {
        return queryElementState(element, ElementState.DISABLED).matches();
    }

    /** Whether the element is read-only, disabled or not. */
    public ReadOnly isElementReadOnly(Locator element) {
        CheckResult answer =
                new ElementQuery(element, List.of("readOnly")).askOne().get(0);
        if (answer.is(ReceivedState.READ_ONLY)) {
            return ReadOnly.YES;
        }
        return answer.is(ReceivedState.EDITABLE) ? ReadOnly.NO : ReadOnly.NOT_APPLICABLE;
    }

    /** Whether the element is in view, or a person can scroll to it. */
    public boolean isElementScrollable(Locator element) {
        ReceivedState received =
                queryElementState(element, ElementState.IN_VIEW).received();
        return received == ReceivedState.IN_VIEW || received == ReceivedState.NOT_IN_VIEW;
    }

    /** Asks whether a person could do this to the element as the page stands. */
    public Readiness isInteractionReady(Locator element, Interaction interaction) {
        return isInteractionReady(element, interaction, null);
    }

    /** Asks the same of one point, measured from the top left corner of the element's padding box. */
    public Readiness isInteractionReady(Locator element, Interaction interaction, @Nullable Point offset) {
        ReadinessCheck readinessCheck = new ReadinessCheck(element, interaction, offset);
        return readinessCheck.judge(readinessCheck.query().askOne());
    }

    /**
     * Waits until the element is in all of these states.
     *
     * @throws TimeoutError with the last reason, if time runs out
     */
    public void waitForElementStates(Locator element, Duration timeout, ElementState... states) {
        new StateAssertions(element, timeout, TimeoutError::new).is(states);
    }

    /**
     * Waits until the element is ready, scrolling to it as a person could.
     *
     * @return where the mouse reaches the element, in the coordinates of {@code page.mouse()}
     * @throws TimeoutError with the last reason, if time runs out
     */
    public Point waitForInteractionReady(Locator element, Interaction interaction, Duration timeout) {
        return waitForInteractionReady(element, interaction, timeout, null);
    }

    /** Waits for one point, measured from the top left corner of the element's padding box. */
    public Point waitForInteractionReady(
            Locator element, Interaction interaction, Duration timeout, @Nullable Point offset) {
        return new StateAssertions(element, timeout, TimeoutError::new).awaitReady(interaction, offset);
    }

    /** Starts assertions that retry for {@code greenroom.assertion-timeout}. */
    public StateAssertions expectState(Locator element) {
        return new StateAssertions(element, Timeouts.forAssertions(settings), AssertionFailedError::new);
    }

    static List<ElementState> stableFirst(ElementState... states) {
        if (states.length == 0) {
            throw new IllegalArgumentException("Name at least one state, such as VISIBLE");
        }
        return Stream.of(states)
                .distinct()
                .sorted(Comparator.comparing(state -> state != ElementState.STABLE))
                .toList();
    }

    private static StateResult resultOf(CheckResult answer, ElementState state, Locator element) {
        if (!answer.applies()) {
            throw LabelledMessage.of(state + " does not apply to this element")
                    .line("Element", LocatorText.of(element))
                    .line("Reason", answer.reason())
                    .asIllegalArgument();
        }
        return new StateResult(answer.satisfies(state), ReceivedState.valueOf(answer.received()), answer.reason());
    }

    static StatesResult resultOf(List<CheckResult> answers, List<ElementState> states) {
        for (int i = 0; i < states.size(); i++) {
            CheckResult answer = answers.get(i);
            if (!answer.satisfies(states.get(i))) {
                return answer.applies() && !answer.is(ReceivedState.NOT_CONNECTED)
                        ? new StatesResult(StatesResult.Status.FAILURE, states.get(i), answer.reason())
                        : new StatesResult(StatesResult.Status.ERROR, null, answer.reason());
            }
        }
        return new StatesResult(StatesResult.Status.SUCCESS, null, "");
    }
}
