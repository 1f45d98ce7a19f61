package dev.greenroom.browser.internal.calls;

import com.microsoft.playwright.Frame;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A call that Playwright's driver answered with an error.
 *
 * @param frame where its selector was looked up, or null if it had none
 * @param url that frame's URL when the call failed
 * @param method the protocol's name for it, such as {@code click} or {@code expect}
 * @param parameters as the protocol names them. They may hold secrets.
 * @param error the driver's message. For an assertion it is empty if only the value was wrong.
 * @param log the entries of the call log, as the driver formats them
 */
public record FailedCall(
        @Nullable Frame frame, String url, String method, Map<?, ?> parameters, String error, List<String> log) {

    /** A parameter as text, or an empty string if the call did not have it. */
    public String parameter(String name) {
        return Objects.toString(parameters.get(name), "");
    }

    /** An exception keeps nothing of its call but the log, which ends its message. */
    boolean caused(Throwable failure) {
        return withoutLayout(String.valueOf(failure.getMessage()))
                .endsWith(withoutLayout("Call log:" + String.join("", log)));
    }

    private static String withoutLayout(String text) {
        return text.replaceAll("[\\s-]+", "");
    }

    @Override
    public String toString() {
        return method;
    }
}
