package dev.greenroom.inspect;

import com.microsoft.playwright.Locator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks whether an element is ready for an interaction. Like a user, it scrolls if that could help and checks again.
 */
final class ReadinessCheck {

    /**
     * Centring avoids most sticky headers and footers. The positions near the edges avoid the rest, and central
     * overlays.
     */
    private static final List<Double> ALIGNMENTS = List.of(0.5, 0.9, 0.1);

    private final Locator locator;
    private final Interaction interaction;
    private final @Nullable Point offset;
    private boolean scrollingMayHelp;
    private int scrolls;

    ReadinessCheck(Locator locator, Interaction interaction, @Nullable Point offset) {
        this.locator = locator;
        this.interaction = interaction;
        this.offset = offset;
    }

    ElementQuery query() {
        Stream<String> states =
                interaction.needs().stream().map(state -> state == ElementState.ENABLED ? "operable" : state.check);
        return new ElementQuery(locator, Stream.concat(states, Stream.of("hit")).toList())
                .at(offset)
                .acceptingOverlaidControls(interaction != Interaction.SCREENSHOT);
    }

    Readiness judge(List<CheckResult> answers) {
        scrollingMayHelp = false;
        List<ElementState> needs = interaction.needs();
        for (int i = 0; i < needs.size(); i++) {
            CheckResult answer = answers.get(i);
            if (!answer.satisfies(needs.get(i))) {
                scrollingMayHelp = answer.is(ReceivedState.NOT_IN_VIEW);
                return new Readiness(
                        scrollingMayHelp ? Readiness.Status.NEEDS_SCROLL : Readiness.Status.NOT_READY,
                        null,
                        answer.reason());
            }
        }
        CheckResult hit = answers.get(needs.size());
        scrollingMayHelp = hit.point() == null;
        return scrollingMayHelp
                ? new Readiness(Readiness.Status.NOT_READY, null, hit.reason())
                : new Readiness(Readiness.Status.READY, hit.point(), "");
    }

    /** Scrolls if the last check suggests it, and returns whether it did. */
    boolean scroll() {
        if (!scrollingMayHelp) {
            return false;
        }
        scrollingMayHelp = false;
        new ElementQuery(locator, List.of("scroll"))
                .at(offset)
                .aligning(ALIGNMENTS.get(scrolls++ % ALIGNMENTS.size()))
                .askOne();
        return true;
    }
}
