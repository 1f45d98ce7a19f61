package dev.greenroom.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The moments at which a timeout can cut a log short, which a real page cannot be made to hit. */
class CallLogTest {

    private static final String COVERED = "<div></div> intercepts pointer events";
    private static final String PERFORMING = "performing click action";

    @Test
    void aComplaintStandsUntilALaterAttemptGetsPastIt() {
        assertThat(complaintIn(COVERED, "retrying click action", "element is visible, enabled and stable"))
                .contains(COVERED);
        assertThat(complaintIn("element is not enabled", "element is visible, enabled and stable"))
                .isEmpty();
        assertThat(complaintIn(COVERED, "retrying click action", PERFORMING)).isEmpty();
        assertThat(complaintIn(PERFORMING, COVERED, "retrying click action", PERFORMING))
                .contains(COVERED);
    }

    @Test
    void aPageThatHangsInAClickIsNotBlamedForAnEarlierState() {
        assertThat(logOf("element is not visible", "element is visible, enabled and stable", PERFORMING)
                        .holdUp())
                .contains("the action was sent, but the page did not finish handling it");
    }

    @Test
    void whatALocatorHandlerFoundIsNotTheCallsElement() {
        CallLog log = logOf(
                "found locator(\"#ad\"), intercepting action to run the handler",
                "locator resolved to hidden <p id=\"ad\"></p>",
                "interception handler has finished, continuing");

        assertThat(log.foundNothing()).isTrue();
        assertThat(log.holdUp()).isEmpty();
    }

    private static Optional<String> complaintIn(String... entries) {
        return logOf(entries).lastComplaint().map(CallLog.Complaint::words);
    }

    private static CallLog logOf(String... entries) {
        return new CallLog(Stream.concat(Stream.of("waiting for locator(\"b\")"), Stream.of(entries))
                .map(entry -> "  - " + entry)
                .toList());
    }
}
