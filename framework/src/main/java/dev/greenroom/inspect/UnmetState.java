package dev.greenroom.inspect;

import dev.greenroom.browser.internal.calls.FailedCall;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Explains an assertion or a {@code waitFor} whose element was found. It reports only the state that was asked for:
 * being hidden does not explain a wrong text.
 */
final class UnmetState {

    private static final Map<String, String> OPPOSITES = Map.of(
            "visible", "hidden",
            "hidden", "visible",
            "attached", "detached",
            "disabled", "enabled");

    private final FailedElement element;
    private final CallLog log;
    private final Diagnosis diagnosis;

    UnmetState(FailedElement element, CallLog log, Diagnosis diagnosis) {
        this.log = log;
        this.element = element;
        this.diagnosis = diagnosis;
    }

    void explain(FailedCall call) {
        switch (wantedBy(call)) {
            case "visible" -> confirm("visible", "HIDDEN");
            case "hidden" -> diagnosis.reason("it is still visible").note(whyNoOneSeesIt());
            case "detached" ->
                diagnosis
                        .reason("it is still in the document")
                        .note(element.reasonIf("visible", "HIDDEN").orElse(""));
            case "enabled" -> confirm("operable", "DISABLED");
            case "editable" -> confirm("editable", "READ_ONLY", "DISABLED");
            case "in.viewport" -> confirm("inView", "NOT_IN_VIEW", "UNVIEWABLE");
            case "focused" ->
                element.reasonIf("inert", "INERT")
                        .or(() -> element.reasonIf("focused", "UNFOCUSED"))
                        .ifPresent(diagnosis::reason);
            case "value" ->
                element.reasonIf("inert", "INERT")
                        .ifPresent(inert -> diagnosis.note(inert + ", so fill and typing do not reach it"));
            default -> {}
        }
    }

    private static String wantedBy(FailedCall call) {
        if (call.method().equals("waitForSelector")) {
            return call.parameter("state").isEmpty() ? "visible" : call.parameter("state");
        }
        String state = call.parameter("expression").replaceFirst("^to\\.(be|have)\\.", "");
        if (call.parameter("isNot").equals("true")) {
            return OPPOSITES.getOrDefault(state, "");
        }
        boolean none = call.parameters().get("expectedNumber") instanceof Number count && count.intValue() == 0;
        return state.equals("count") && none ? "detached" : state;
    }

    private void confirm(String check, String... results) {
        Optional<String> reason = element.reasonIf(check, results);
        if (reason.isPresent() || !new MissingElement(element, diagnosis).explain()) {
            diagnosis.reason(reason.orElseGet(log::lastFinding));
        }
    }

    private String whyNoOneSeesIt() {
        return element.query("visible")
                .checking(Set.of(VisibilityCheck.OPACITY))
                .reasonIf("HIDDEN")
                .filter(reason -> reason.contains("opacity"))
                .or(() -> element.reasonIf("visible", "VISIBLE")
                        .flatMap(shown -> element.reasonIf("inView", "UNVIEWABLE")))
                .map(reason -> "Playwright counts it as visible, though to a user it is " + reason)
                .orElse("");
    }
}
