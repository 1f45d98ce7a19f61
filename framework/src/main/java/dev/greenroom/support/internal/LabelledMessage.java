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

    /** Like {@link #line}, but above the first line that has the other label, if there is one. */
    public LabelledMessage lineAbove(String other, String label, @Nullable Object value) {
        int place = lines.stream().map(Map.Entry::getKey).toList().indexOf(other + ":");
        int before = lines.size();
        line(label, value);
        if (place >= 0 && lines.size() > before) {
            lines.add(place, lines.remove(before));
        }
        return this;
    }

    /** The values of the lines that have this label, not yet masked. */
    public List<String> values(String label) {
        return lines.stream()
                .filter(line -> line.getKey().equals(label + ":"))
                .map(Map.Entry::getValue)
                .toList();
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
