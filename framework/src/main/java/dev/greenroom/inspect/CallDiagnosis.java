package dev.greenroom.inspect;

import com.microsoft.playwright.Frame;
import com.microsoft.playwright.Page;
import dev.greenroom.browser.internal.calls.FailedCall;
import dev.greenroom.browser.internal.locators.LocatorText;
import dev.greenroom.browser.internal.locators.Selector;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * Explains one failed call. Playwright's log says what the call was waiting for, and the inspector adds which element
 * is to blame. If the inspector does not see what the log says, the log's words are the reason.
 */
final class CallDiagnosis {

    private static final String NOT_FOUND = "element(s) not found";

    private final FailedCall call;
    private final CallLog log;
    private final Diagnosis diagnosis = new Diagnosis();
    private final String selectorName;

    /** Empty if the page has moved on, or cannot be asked. */
    private Optional<FailedElement> element = Optional.empty();

    private boolean pageResponds;

    CallDiagnosis(FailedCall call) {
        this.call = call;
        this.log = new CallLog(call.log());
        this.selectorName =
                !call.method().equals("dragAndDrop") ? "selector" : log.reachedSecondElement() ? "target" : "source";
    }

    /** @param severalPages whether the test has more than one page, so that the URL is needed to tell which is meant */
    Diagnosis make(Predicate<Page> responds, boolean severalPages, boolean outline) {
        Optional<CallLog.Complaint> forced = CallLog.Obstacle.in(call.error().replaceFirst("^Error: ", ""));
        boolean ranOutOfTime = call.method().equals("expect")
                ? call.error().isEmpty() || call.error().equals(NOT_FOUND)
                : call.error().matches("(?s)Timeout [\\d.]+ms exceeded.*");
        if (!ranOutOfTime && forced.isEmpty()) {
            return diagnosis; // Playwright's own message has the reason
        }
        Frame frame = call.frame();
        if (frame != null && !call.parameter(selectorName).isEmpty()) {
            Selector selector = Selector.parse(call.parameter(selectorName));
            pageResponds = responds.test(frame.page());
            if (pageResponds && !frame.isDetached() && frame.url().equals(call.url())) {
                element = Optional.of(new FailedElement(frame, selector, outline));
            }
            diagnosis.line("Element", LocatorText.of(selector) + placeOf(frame, severalPages));
        }
        log.holdUp().ifPresentOrElse(diagnosis::reason, () -> explain(forced.or(log::lastComplaint)));
        return diagnosis;
    }

    private String placeOf(Frame frame, boolean severalPages) {
        String part = selectorName.equals("selector") ? "" : ", the " + selectorName + " of the drag,";
        if (frame.parentFrame() != null) {
            return part + " in the frame " + (frame.name().isEmpty() ? call.url() : LocatorText.quote(frame.name()));
        }
        return severalPages || !frame.url().equals(call.url())
                ? part + " on " + call.url()
                : StringUtils.trimTrailingCharacter(part, ',');
    }

    private void explain(Optional<CallLog.Complaint> complaint) {
        if (complaint.isPresent()) {
            explain(complaint.get());
        } else if (call.method().equals("waitForFunction")) {
            // It logs nothing while its function is false, even if it has the element.
            element.map(found -> new MissingElement(found, diagnosis)).ifPresent(MissingElement::explain);
        } else if (call.error().equals(NOT_FOUND) || log.foundNothing()) {
            explainMissing();
        } else if (call.method().equals("expect") || call.method().equals("waitForSelector")) {
            element.ifPresent(found -> new UnmetState(found, log, diagnosis).explain(call));
        }
    }

    private void explain(CallLog.Complaint complaint) {
        if (complaint.obstacle() == CallLog.Obstacle.DETACHED && !log.foundItAgainAfterLosingIt()) {
            diagnosis.reason("the element was removed before the action could be done, and none took its place");
            return;
        }
        diagnosis.reason(element.flatMap(found -> confirm(complaint, found)).orElse(CallLog.quote(complaint.words())));
    }

    private Optional<String> confirm(CallLog.Complaint complaint, FailedElement found) {
        return switch (complaint.obstacle()) {
            case NOT_VISIBLE -> found.reasonIf("visible", "HIDDEN");
            case NOT_ENABLED -> found.reasonIf("operable", "DISABLED");
            case NOT_EDITABLE -> found.reasonIf("editable", "READ_ONLY", "DISABLED");
            case NOT_STABLE -> found.reasonIf("stable", "UNSTABLE");
            case OUT_OF_VIEWPORT -> found.query("inView").at(position()).reasonIf("UNVIEWABLE", "NOT_IN_VIEW");
            case INTERCEPTED ->
                found.query("intercepted")
                        .at(position())
                        .comparingWith(complaint.words())
                        .reasonIf("OBSCURED");
            case NO_OPTION -> SelectOptions.of(found, call).missing();
            case DISABLED_OPTION -> SelectOptions.of(found, call).disabled();
            case DETACHED -> Optional.of("the page replaced the element while Playwright was acting on it");
        };
    }

    private @Nullable Point position() {
        String name = selectorName.equals("selector") ? "position" : selectorName + "Position";
        return call.parameters().get(name) instanceof Map<?, ?> point ? CheckResult.pointOf(point) : null;
    }

    private void explainMissing() {
        if (element.isEmpty()) {
            // Playwright finds nothing on a page that hangs either.
            diagnosis.reason(pageResponds ? "no element matched" : "");
        } else if (!new MissingElement(element.get(), diagnosis).explain()) {
            diagnosis.reason("Playwright found no element in time, but one matches now");
        }
    }
}
