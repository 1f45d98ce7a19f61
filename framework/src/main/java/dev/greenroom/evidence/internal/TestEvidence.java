package dev.greenroom.evidence.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.greenroom.browser.internal.OpenPages;
import dev.greenroom.browser.internal.PageLog;
import dev.greenroom.evidence.internal.log.LogLines;
import dev.greenroom.evidence.internal.server.ApplicationCode;
import dev.greenroom.evidence.internal.server.ServerFindings;
import dev.greenroom.evidence.internal.server.TimelineEntry;
import dev.greenroom.evidence.internal.server.TimelineLayout;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.attempt.TestAttachments;
import dev.greenroom.runtime.internal.failure.FailureMessageBuilder;
import dev.greenroom.runtime.internal.timeline.Event;
import dev.greenroom.runtime.internal.timeline.Timeline;
import dev.greenroom.runtime.internal.work.Activity;
import dev.greenroom.runtime.internal.work.ObservedApplication;
import dev.greenroom.support.internal.LabelledMessage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import tools.jackson.databind.json.JsonMapper;

/** Explains a failure by what the server did, and saves a test's timeline, its log and {@code failure.md}. */
public final class TestEvidence implements FailureMessageBuilder.Conclusion {

    private final RunningTest test;
    private final Timeline timeline;
    private final ApplicationCode code;
    private final boolean served;

    private TestEvidence(RunningTest test, Timeline timeline, boolean served) {
        this.test = test;
        this.timeline = timeline;
        this.served = served;
        this.code = new ApplicationCode(test.context());
    }

    /** Call it before the test's fixtures are set up. */
    public static void collectFor(RunningTest test) {
        Optional<ObservedApplication> application = ObservedApplication.in(test.context());
        TestEvidence evidence = new TestEvidence(
                test,
                Activity.timelineOf(test),
                application.flatMap(ObservedApplication::port).isPresent());
        Supplier<List<Event.LogLine>> unowned = LogLines.listen();
        test.concludeFailureWith(evidence);
        test.teardown().atEnd(() -> evidence.save(unowned));
        application.ifPresent(observed -> observed.activityOf(test));
    }

    @Override
    public @Nullable Path conclude(Throwable failure, LabelledMessage details) {
        if (!served && timeline.isQuiet() && OpenPages.find(test).isEmpty()) {
            return null; // the page would only repeat the message
        }
        Activity activity = Activity.of(test);
        // The browser may have its response a moment before the server has recorded all of it.
        activity.awaitIdle(ServerFindings.SLOW);
        List<PageLog.Line> problems = OpenPages.find(test).stream()
                .flatMap(pages -> pages.log().lines().stream())
                .filter(line -> line.kind() != PageLog.Kind.CONSOLE)
                .toList();
        Stream<String> pageErrors = problems.stream()
                .filter(line -> !served && line.kind() == PageLog.Kind.PAGE_ERROR)
                .map(line -> "Uncaught in the page: "
                        + StringUtils.truncate(
                                timeline.mask(line.text()).lines().findFirst().orElse(""), 300))
                .distinct()
                .limit(2);
        details.lineAbove(
                "Page",
                "Server",
                Stream.concat(Stream.of(new ServerFindings(timeline, activity.running(), code).describe()), pageErrors)
                        .collect(joining("\n")));
        String page = new FailurePage(test, failure, details, timeline).write(entries(), problems);
        return test.attachments().attach("failure.md", file -> Files.write(file, page.getBytes(UTF_8)));
    }

    private List<TimelineEntry> entries() {
        return new TimelineLayout(timeline, code).entries(test.steps().all());
    }

    private void save(Supplier<List<Event.LogLine>> unowned) {
        boolean failed = EvidenceProperties.Mode.RETAIN_ON_FAILURE.keeps(test);
        if (failed) {
            long dropped = timeline.logLines().dropped();
            saveLog(
                    "application.log",
                    dropped > 0 ? "Cut: the earliest " + dropped + " lines were not kept\n" : "",
                    timeline.logLines().all());
            saveLog("unowned.log", "", unowned.get());
        }
        if (failed ? !timeline.isQuiet() : served && timeline.requests().total() > 0) {
            // A script, since a report that is opened from disk can load nothing else when it needs it.
            String json = JsonMapper.shared().writeValueAsString(Map.of("format", 1, "entries", entries()));
            test.attachments()
                    .attach(
                            TestAttachments.TIMELINE,
                            file -> Files.write(
                                    file, ("document.currentScript.timeline = " + json + ";\n").getBytes(UTF_8)));
        }
    }

    private void saveLog(String name, String heading, List<Event.LogLine> lines) {
        if (!lines.isEmpty()) {
            String text =
                    lines.stream().map(line -> timeline.mask(line.toString())).collect(joining("\n", heading, "\n"));
            test.attachments().attach(name, file -> Files.write(file, text.getBytes(UTF_8)));
        }
    }
}
