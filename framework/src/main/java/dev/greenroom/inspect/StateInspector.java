package dev.greenroom.inspect;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.TimeoutError;
import dev.greenroom.browser.internal.locators.LocatorText;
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
 * Checks whether an element is visible, enabled or clickable, and explains why when it is not. Inject it as a bean. It
 * accepts any locator, including elements in shadow DOM and in iframes.
 *
 * <pre>{@code
 * StateResult result = inspector.queryElementState(promo, VISIBLE);
 * result.reason(); // hidden: ancestor <section id="promo"> has opacity: 0
 *
 * inspector.expectState(placeOrder).is(VISIBLE, ENABLED).isReadyTo(CLICK);
 * }</pre>
 *
 * <p>The {@code query...} and {@code is...} methods check once, and never retry or scroll. Unless a method says
 * otherwise, it throws {@link IllegalStateException} if the locator matches several elements, and
 * {@link IllegalArgumentException} if the state does not apply to the element.
 */
@Import(FailureDiagnosis.class)
@Lazy
public final class StateInspector {

    private final GreenroomProperties settings;

    StateInspector(Environment environment) {
        this.settings = GreenroomProperties.of(environment);
    }

    /**
     * Checks whether the element is in a state. If no element matches, the received state is {@code NOT_CONNECTED},
     * which satisfies only {@code HIDDEN}.
     */
    public StateResult queryElementState(Locator element, ElementState state) {
        return resultOf(ElementQuery.of(element, List.of(state)).askOne().get(0), state, element);
    }

    /** Checks every element that matches the locator at once, and returns the results in document order. */
    public List<StateResult> queryAll(Locator elements, ElementState state) {
        return ElementQuery.of(elements, List.of(state)).askAll().stream()
                .map(answers -> resultOf(answers.get(0), state, elements))
                .toList();
    }

    /**
     * Checks whether the element is in all of these states: {@code STABLE} first, then the others in order. If several
     * elements match or a state does not apply, it returns the status {@code ERROR} instead of throwing.
     */
    public StatesResult queryElementStates(Locator element, ElementState... states) {
        List<ElementState> ordered = stableFirst(states);
        try {
            return resultOf(ElementQuery.of(element, ordered).askOne(), ordered);
        } catch (ElementQuery.SeveralMatches several) {
            return new StatesResult(StatesResult.Status.ERROR, null, String.valueOf(several.getMessage()));
        }
    }

    /** Returns whether the element is {@link ElementState#VISIBLE}. */
    public boolean isElementVisible(Locator element) {
        return queryElementState(element, ElementState.VISIBLE).matches();
    }

    /** Returns whether the element is rendered, has a width and a height, and passes the given optional checks. */
    public boolean isElementVisible(Locator element, Set<VisibilityCheck> checks) {
        return ElementQuery.of(element, List.of(ElementState.VISIBLE))
                .checking(checks)
                .askOne()
                .get(0)
                .is(ElementState.VISIBLE);
    }

    /** Returns whether the element is {@link ElementState#DISABLED}. */
    public boolean isElementDisabled(Locator element) {
        return queryElementState(element, ElementState.DISABLED).matches();
    }

    /** Returns whether the element is read-only, regardless of whether it is disabled. */
    public ReadOnly isElementReadOnly(Locator element) {
        CheckResult answer =
                new ElementQuery(element, List.of("readOnly")).askOne().get(0);
        if (answer.is(ReceivedState.READ_ONLY)) {
            return ReadOnly.YES;
        }
        return answer.is(ReceivedState.EDITABLE) ? ReadOnly.NO : ReadOnly.NOT_APPLICABLE;
    }

    /** Returns whether the element is in view, or a user can scroll to it. */
    public boolean isElementScrollable(Locator element) {
        ReceivedState received =
                queryElementState(element, ElementState.IN_VIEW).received();
        return received == ReceivedState.IN_VIEW || received == ReceivedState.NOT_IN_VIEW;
    }

    /** Checks whether a user could perform this interaction on the element right now. */
    public Readiness isInteractionReady(Locator element, Interaction interaction) {
        return isInteractionReady(element, interaction, null);
    }

    /**
     * Checks whether a user could perform this interaction at one point of the element. The offset is measured from the
     * top left corner of its padding box.
     */
    public Readiness isInteractionReady(Locator element, Interaction interaction, @Nullable Point offset) {
        ReadinessCheck readinessCheck = new ReadinessCheck(element, interaction, offset);
        return readinessCheck.judge(readinessCheck.query().askOne());
    }

    /**
     * Waits until the element is in all of these states.
     *
     * @throws TimeoutError with the last reason, if the timeout runs out
     */
    public void waitForElementStates(Locator element, Duration timeout, ElementState... states) {
        new StateAssertions(element, timeout, TimeoutError::new).is(states);
    }

    /**
     * Waits until the element is ready for an interaction, and scrolls to it as a user could.
     *
     * @return where the mouse can reach the element, in the coordinates of {@code page.mouse()}
     * @throws TimeoutError with the last reason, if the timeout runs out
     */
    public Point waitForInteractionReady(Locator element, Interaction interaction, Duration timeout) {
        return waitForInteractionReady(element, interaction, timeout, null);
    }

    /**
     * Like {@link #waitForInteractionReady(Locator, Interaction, Duration)}, but for one point of the element. The
     * offset is measured from the top left corner of its padding box.
     */
    public Point waitForInteractionReady(
            Locator element, Interaction interaction, Duration timeout, @Nullable Point offset) {
        return new StateAssertions(element, timeout, TimeoutError::new).awaitReady(interaction, offset);
    }

    /** Returns assertions about the element, which retry until {@code greenroom.assertion-timeout} runs out. */
    public StateAssertions expectState(Locator element) {
        return new StateAssertions(element, Timeouts.forAssertions(settings), AssertionFailedError::new);
    }

    static List<ElementState> stableFirst(ElementState... states) {
        if (states.length == 0) {
            throw new IllegalArgumentException("Pass at least one state, such as VISIBLE");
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
