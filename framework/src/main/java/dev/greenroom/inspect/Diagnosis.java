package dev.greenroom.inspect;

import dev.greenroom.support.internal.LabelledMessage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The lines that explain one failure. */
final class Diagnosis {

    private final List<Map.Entry<String, String>> lines = new ArrayList<>();
    private boolean reported;

    /** A line without text is left out. */
    Diagnosis line(String label, String text) {
        if (!text.isEmpty()) {
            lines.add(Map.entry(label, text));
        }
        return this;
    }

    Diagnosis reason(String text) {
        return line("Reason", text);
    }

    /** A fact that may be the cause, though nothing proves it. */
    Diagnosis note(String text) {
        return line("Note", text);
    }

    boolean awaitsReport() {
        return !reported && !lines.isEmpty();
    }

    LabelledMessage reportIn(LabelledMessage message) {
        lines.forEach(line -> message.line(line.getKey(), line.getValue()));
        reported = true;
        return message;
    }
}
