package dev.greenroom.evidence.internal;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.greenroom.browser.internal.PageLog;
import dev.greenroom.evidence.internal.server.TimelineEntry;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.failure.FailingLine;
import dev.greenroom.runtime.internal.timeline.Timeline;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Writes {@code failure.md}: all that is known of a failure, in at most about 200 lines. */
final class FailurePage {

    private static final Pattern QUOTED = Pattern.compile("\"((?:[^\"\\\\]|\\\\.)++)\"");
    private static final int TREE_LINES = 40;
    private static final int TIMELINE_LINES = 65;

    private final RunningTest test;
    private final Throwable failure;
    private final LabelledMessage details;
    private final Timeline timeline;
    private final StringBuilder page = new StringBuilder();

    FailurePage(RunningTest test, Throwable failure, LabelledMessage details, Timeline timeline) {
        this.test = test;
        this.failure = failure;
        this.details = details;
        this.timeline = timeline;
    }

    String write(List<TimelineEntry> entries, List<PageLog.Line> problems) {
        page.append("# ")
                .append(timeline.mask(test.toString()).replaceAll("[\\\\`*<\\[&]", "\\\\$0"))
                .append(" failed\n");
        // Playwright wraps its message in a dump of the driver's own error.
        String message = requireNonNullElse(failure.getMessage(), "")
                .replaceFirst("(?s)^Error \\{\\s+message='(.*?)\\s+name='.*?\\n}", "$1");
        section("Error", failure.getClass().getSimpleName() + ": " + message.strip(), 20);
        section(
                "Diagnosis",
                details.toString().lines().skip(1).collect(joining("\n")).stripIndent(),
                30);
        section("Failing line", FailingLine.of(failure, test.testIdentity().testClass()), 2);
        section("Timeline", latest(linesOf(entries, "")), TIMELINE_LINES + 1);
        section(
                "Browser errors",
                problems.stream()
                        .map(line -> Names.inWords(line.kind()) + ": " + line.text())
                        .distinct()
                        .collect(joining("\n")),
                10);
        section("ARIA tree", treeNearTheElement(), TREE_LINES + 2);
        section("Replay", test.replayCommand(), 1);
        return page.toString();
    }

    /** The text is fenced by more backticks than it has in a row, so that nothing in it counts as Markdown. */
    private void section(String title, String text, int most) {
        if (text.isBlank()) {
            return;
        }
        List<String> lines = timeline.mask(text).lines().toList();
        String shown = lines.stream()
                        .limit(most)
                        .map(line -> StringUtils.truncate(line, 500))
                        .collect(joining("\n"))
                + (lines.size() > most ? "\n(" + (lines.size() - most) + " more lines)" : "");
        String fence = "`"
                .repeat(Pattern.compile("`{3,}")
                        .matcher(shown)
                        .results()
                        .mapToInt(run -> run.group().length() + 1)
                        .max()
                        .orElse(3));
        page.append("\n## ")
                .append(title)
                .append("\n\n")
                .append(fence)
                .append("text\n")
                .append(shown)
                .append('\n')
                .append(fence)
                .append('\n');
    }

    /** A static file that loaded is left out. */
    private static List<String> linesOf(List<TimelineEntry> entries, String indent) {
        List<String> lines = new ArrayList<>();
        for (TimelineEntry entry : entries) {
            if (entry.entries().isEmpty()
                    && entry.title()
                            .matches(
                                    "GET \\S+\\.(js|css|png|jpe?g|gif|svg|webp|ico|woff2?)(\\?\\S*)? answered (200|304)")) {
                continue;
            }
            String title = entry.title().strip().replaceAll("\\s+", " ");
            lines.add(String.format(
                    Locale.ROOT,
                    "%6d ms  %s%s%s%s",
                    entry.at(),
                    indent,
                    entry.kind().equals("step") ? "Step: " : "",
                    title,
                    entry.times() > 0 ? " (" + entry.times() + " times: N+1?)" : ""));
            if (!entry.kind().equals("log")) {
                entry.detail().lines().limit(3).forEach(line -> lines.add(" ".repeat(13) + indent + line.strip()));
            }
            lines.addAll(linesOf(entry.entries(), indent + "  "));
        }
        return lines;
    }

    private static String latest(List<String> lines) {
        int cut = Math.max(0, lines.size() - TIMELINE_LINES);
        return (cut > 0 ? "(" + cut + " earlier lines are in the report)\n" : "")
                + String.join("\n", lines.subList(cut, lines.size()));
    }

    /** Centred on the first line that has a text which the locator looks for, or else that of its nearest match. */
    private String treeNearTheElement() {
        List<String> tree = test.state()
                .find(PageSnapshots.AriaTree.class, failure)
                .map(found -> found.text().lines().toList())
                .orElse(List.of());
        int centre = Stream.concat(details.values("Element").stream(), details.values("Nearest").stream())
                .flatMap(text -> QUOTED.matcher(text).results())
                .map(quoted -> quoted.group(1).toLowerCase(Locale.ROOT))
                .flatMapToInt(text -> IntStream.range(0, tree.size())
                        .filter(i -> tree.get(i).toLowerCase(Locale.ROOT).contains(text)))
                .findFirst()
                .orElse(0);
        int from = Math.max(0, Math.min(centre - TREE_LINES / 2, tree.size() - TREE_LINES));
        int to = Math.min(tree.size(), from + TREE_LINES);
        return (from > 0 ? "(" + from + " lines before this are in aria.yml)\n" : "")
                + String.join("\n", tree.subList(from, to))
                + (to < tree.size() ? "\n(" + (tree.size() - to) + " further lines are in aria.yml)" : "");
    }
}
