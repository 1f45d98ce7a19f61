package dev.greenroom.support.internal;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.convert.DurationStyle;

/** Parses and formats durations. */
public final class Durations {

    private Durations() {}

    /** Null for empty text, which is how an annotation says "not set". */
    public static @Nullable Duration parse(String text, String whose) {
        if (text.isEmpty()) {
            return null;
        }
        if (!text.matches("\\d{1,9}(ms|s|m|h)")) {
            throw LabelledMessage.of("\"" + text + "\" is not a valid duration")
                    .line("In", whose)
                    .action("use a number and a unit, such as 500ms, 10s or 2m")
                    .asIllegalArgument();
        }
        return DurationStyle.SIMPLE.parse(text);
    }

    public static String inWords(Duration time) {
        return time.toMillis() % 1000 == 0 ? time.toSeconds() + " s" : time.toMillis() + " ms";
    }
}
