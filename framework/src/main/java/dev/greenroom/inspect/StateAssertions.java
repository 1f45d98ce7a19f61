package dev.greenroom.inspect;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.microsoft.playwright.Locator;
import dev.greenroom.support.internal.Names;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Assertions about an element's state. Each one retries until it passes, and on timeout fails with the last reason. Get
 * them from {@link StateInspector#expectState}.
 */
public final class StateAssertions {

    private final Locator element;
    private final Duration timeout;
    private final Function<String, Throwable> failure;

    StateAssertions(Locator element, Duration timeout, Function<String, Throwable> failure) {
        this.element = element;
        this.timeout = timeout;
        this.failure = failure;
    }

    /** Returns a copy that uses this timeout. */
    public StateAssertions within(Duration timeout) {
        return new StateAssertions(element, timeout, failure);
    }

    /** Asserts that the element is in all of these states at once. */
    public StateAssertions is(ElementState... states) {
        List<ElementState> ordered = StateInspector.stableFirst(states);
        String headline =
                "Element is not " + Stream.of(states).map(Names::inWords).collect(joining(" and "));
        return retry(ElementQuery.of(element, ordered), headline, answers -> {
            StatesResult result = StateInspector.resultOf(answers, ordered);
            return result.matches() ? null : result.reason();
        });
    }

    /**
     * Asserts the element's actual state. Use it for states that {@link #is} does not accept, such as
     * {@code READ_ONLY}, {@code NOT_IN_VIEW}, {@code UNVIEWABLE} or {@code NOT_CONNECTED}.
     */
    public StateAssertions receives(ReceivedState state) {
        String check = switch (state) {
            case READ_ONLY -> "readOnly";
            case NOT_IN_VIEW, UNVIEWABLE -> ElementState.IN_VIEW.check;
            case UNSTABLE -> ElementState.STABLE.check;
            case NOT_CONNECTED -> ElementState.VISIBLE.check;
            default -> ElementState.valueOf(state.name()).check;
        };
        return receivesAny(check, "Element did not receive " + state, state);
    }

    /** Asserts that the element is in view, or that a user can scroll to it. */
    public StateAssertions isScrollable() {
        return receivesAny(
                ElementState.IN_VIEW.check,
                "Element cannot be scrolled to",
                ReceivedState.IN_VIEW,
                ReceivedState.NOT_IN_VIEW);
    }

    /** Asserts that a user could perform this interaction, and scrolls to the element if necessary. */
    public StateAssertions isReadyTo(Interaction interaction) {
        awaitReady(interaction, null);
        return this;
    }

    /** Asserts that a user could not perform this interaction, even after scrolling to the element. */
    public StateAssertions isNotReadyTo(Interaction interaction) {
        ReadinessCheck readinessCheck = new ReadinessCheck(element, interaction, null);
        return retry(
                readinessCheck.query(),
                "Element is still ready to " + Names.inWords(interaction),
                answers -> lookAfterScrolling(readinessCheck, answers).status() == Readiness.Status.NOT_READY
                        ? null
                        : "nothing is in the way");
    }

    Point awaitReady(Interaction interaction, @Nullable Point offset) {
        ReadinessCheck readinessCheck = new ReadinessCheck(element, interaction, offset);
        AtomicReference<Readiness> last = new AtomicReference<>();
        retry(readinessCheck.query(), "Element is not ready to " + Names.inWords(interaction), answers -> {
            Readiness readiness = lookAfterScrolling(readinessCheck, answers);
            last.set(readiness);
            return readiness.isReady() ? null : readiness.reason();
        });
        return requireNonNull(requireNonNull(last.get()).point());
    }

    private static Readiness lookAfterScrolling(ReadinessCheck readinessCheck, List<CheckResult> answers) {
        Readiness readiness = readinessCheck.judge(answers);
        return readinessCheck.scroll()
                ? readinessCheck.judge(readinessCheck.query().askOne())
                : readiness;
    }

    private StateAssertions receivesAny(String check, String headline, ReceivedState... wanted) {
        return retry(
                new ElementQuery(element, List.of(check)),
                headline,
                answers -> Stream.of(wanted).anyMatch(answers.get(0)::is)
                        ? null
                        : answers.get(0).reason());
    }

    private StateAssertions retry(
            ElementQuery query, String headline, Function<List<CheckResult>, @Nullable String> complaint) {
        new StatePoller(element, timeout, query).until(complaint, headline, failure);
        return this;
    }
}
