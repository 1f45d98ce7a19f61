package dev.greenroom.component;

import static java.util.Objects.requireNonNull;

import com.microsoft.playwright.TimeoutError;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads what the widgets' scripts return. */
final class Answers {

    private static final int MOST_LISTED = 50;

    private Answers() {}

    static boolean isTrue(@Nullable Object answer) {
        return Objects.equals(answer, true);
    }

    static List<?> list(@Nullable Object answer) {
        return (List<?>) requireNonNull(answer);
    }

    static List<String> texts(@Nullable Object answer) {
        return list(answer).stream().map(text -> String.valueOf(text).strip()).toList();
    }

    /**
     * Returns the value of an answer about a whole list.
     *
     * @throws IllegalStateException if the answer names a problem
     */
    static @Nullable Object whole(@Nullable Object answer, String headline, String action) {
        Map<?, ?> parts = (Map<?, ?>) requireNonNull(answer);
        if (parts.get("problem") instanceof String problem && !problem.isEmpty()) {
            throw LabelledMessage.of(headline)
                    .line("Reason", problem)
                    .action(action)
                    .asIllegalState();
        }
        return parts.get("values");
    }

    /** Explains a timeout by listing what there is in place of what was asked for. */
    static TimeoutError missing(String headline, String label, List<String> present, TimeoutError late) {
        String listed = String.join(", ", present.stream().limit(MOST_LISTED).toList())
                + (present.size() > MOST_LISTED ? " and " + (present.size() - MOST_LISTED) + " more" : "");
        return new TimeoutError(
                LabelledMessage.of(headline)
                        .line(label, present.isEmpty() ? "none" : listed)
                        .toString(),
                late);
    }
}
