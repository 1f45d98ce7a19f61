package dev.greenroom.support.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A failure message: a headline, then labelled lines whose values line up. */
public final class LabelledMessage {

    private final String headline;
    private final List<Map.Entry<String, String>> lines = new ArrayList<>();

    private LabelledMessage(String headline) {
        this.headline = headline;
    }

    public static LabelledMessage of(String headline) {
        return new LabelledMessage(headline);
    }

    /** Adds a line, unless the value is absent or blank. */
    public LabelledMessage line(String label, @Nullable Object value) {
        if (value != null && !value.toString().isBlank()) {
            lines.add(Map.entry(label + ":", value.toString().strip()));
        }
        return this;
    }

    public LabelledMessage action(String action) {
        return line("Action", action);
    }

    public IllegalStateException asIllegalState() {
        return asIllegalState(null);
    }

    public IllegalStateException asIllegalState(@Nullable Throwable cause) {
        return new IllegalStateException(toString(), cause);
    }

    public IllegalArgumentException asIllegalArgument() {
        return new IllegalArgumentException(toString());
    }

    @Override
    public String toString() {
        int width =
                lines.stream().mapToInt(line -> line.getKey().length()).max().orElse(0) + 1;
        StringBuilder text = new StringBuilder(headline);
        for (Map.Entry<String, String> line : lines) {
            text.append("\n  ")
                    .append(line.getKey())
                    .append(" ".repeat(width - line.getKey().length()));
            text.append(line.getValue().replace("\n", "\n  " + " ".repeat(width)));
        }
        return Secrets.mask(text.toString());
    }
}
