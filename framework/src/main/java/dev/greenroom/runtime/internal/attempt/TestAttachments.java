package dev.greenroom.runtime.internal.attempt;

import dev.greenroom.support.internal.FileNames;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/**
 * A test's attachments, annotations and metrics. Annotations and metrics are also published as JUnit report entries.
 */
public final class TestAttachments {

    /** Writes a file that does not exist yet. */
    public interface Content {
        void writeTo(Path file) throws IOException;
    }

    /** The file from which the report loads an attempt's timeline. */
    public static final String TIMELINE = "greenroom-timeline.js";

    private final Supplier<Path> folder;
    private final Set<String> names = new HashSet<>();
    private final List<Map.Entry<String, String>> annotations = new CopyOnWriteArrayList<>();
    private final Map<String, Double> metrics = new ConcurrentSkipListMap<>();
    private final Map<Long, Map.Entry<String, String>> data = new ConcurrentSkipListMap<>();
    private volatile BiConsumer<String, String> publisher = (key, value) -> {};

    public TestAttachments(Supplier<Path> folder) {
        this.folder = folder;
    }

    public void publishTo(BiConsumer<String, String> reportEntries) {
        publisher = reportEntries;
    }

    public synchronized Path attach(String name, Content content) {
        String wanted = FileNames.of(name);
        Path file = folder.get().resolve(wanted);
        for (int copy = 2; !isFree(file); copy++) {
            file = file.resolveSibling(wanted.replaceFirst("(\\.[^.]+)?$", "-" + copy + "$1"));
        }
        try {
            content.writeTo(file);
        } catch (IOException e) {
            throw LabelledMessage.of("Cannot attach " + name).line("Cause", e).asIllegalState(e);
        }

        return file;
    }

    /** Case is ignored, so that the folder can be copied to macOS and Windows. */
    private boolean isFree(Path file) {
        return !Files.exists(file) && names.add(file.toString().toLowerCase(Locale.ROOT));
    }

    public void annotate(String type, String description) {
        if (type.isBlank()) {
            throw new IllegalArgumentException("An annotation needs a label, such as \"ticket\"");
        }
        annotations.add(Map.entry(type, description));
        // JUnit refuses a blank value.
        publisher.accept(Secrets.mask(type), description.isBlank() ? "-" : Secrets.mask(description));
    }

    public void measure(String name, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("Metric " + name + " must be a finite number, but is " + value);
        }
        metrics.put(name, value);
        publisher.accept("metric " + Secrets.mask(name), String.valueOf(value));
    }

    /** Records the cleanup outcome of a seeded item. A later call with the same number replaces it. */
    public void seeded(long number, String what, String outcome) {
        data.put(number, Map.entry(what, outcome));
    }

    public List<Map.Entry<String, String>> annotations() {
        return annotations;
    }

    public Map<String, Double> metrics() {
        return metrics;
    }

    public Collection<Map.Entry<String, String>> data() {
        return data.values();
    }
}
