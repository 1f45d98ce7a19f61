package dev.greenroom.expect.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.greenroom.browser.internal.OpenPages;
import dev.greenroom.browser.internal.PageLog;
import dev.greenroom.expect.PageGuard;
import dev.greenroom.expect.PageGuard.Problem;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.timeline.Event;
import dev.greenroom.runtime.internal.timeline.Exchange;
import dev.greenroom.runtime.internal.timeline.Timeline;
import dev.greenroom.runtime.internal.work.Activity;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.opentest4j.AssertionFailedError;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/** Watches each context of a test for the problems that its {@link PageGuard} or the settings name. */
@Lazy
public final class PageGuards implements OpenPages.Watcher {

    private static final Map<Problem, String> LABELS =
            Map.of(Problem.CONSOLE_ERROR, "Console", Problem.PAGE_ERROR, "Uncaught", Problem.FAILED_REQUEST, "Request");

    /** How long the tasks that a test has started get to finish, or to fail. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final GuardProperties settings;

    PageGuards(Environment environment) {
        this.settings = Binder.get(environment).bindOrCreate("greenroom.guard", GuardProperties.class);
    }

    @Override
    public void started(RunningTest test, OpenPages pages) {
        List<Problem> wanted =
                wantedIn(test).stream().filter(LABELS::containsKey).toList();
        if (wanted.isEmpty()) {
            return;
        }
        AtomicInteger reported = new AtomicInteger();
        test.failures().check(() -> {
            pages.pages().forEach(OpenPages::responds);
            List<PageLog.Line> lines = pages.log().lines();
            report(
                    "The page had problems",
                    lines.stream()
                            .skip(reported.getAndSet(lines.size()))
                            .flatMap(line -> wanted.stream()
                                    .filter(problem ->
                                            problem.name().equals(line.kind().name()))
                                    .map(problem -> Map.entry(
                                            requireNonNull(LABELS.get(problem)),
                                            line.text().lines().limit(3).collect(joining("\n")))))
                            .toList(),
                    allowedIn(test));
        });
    }

    /** Unlike the other kinds, a server exception needs no browser. */
    public void watchServer(RunningTest test) {
        if (!wantedIn(test).contains(Problem.SERVER_EXCEPTION)) {
            return;
        }
        Timeline timeline = Activity.timelineOf(test);
        AtomicLong reported = new AtomicLong();
        test.failures().check(() -> {
            Activity.of(test).awaitIdle(PATIENCE);
            report(
                    "The server had problems",
                    timeline
                            .exceptions()
                            .after(reported.getAndSet(timeline.exceptions().total()))
                            .stream()
                            .filter(PageGuards::isFault)
                            .map(thrown -> Map.entry(
                                    "Exception",
                                    timeline.mask(Stream.concat(
                                                            Stream.ofNullable(thrown.request()),
                                                            Stream.ofNullable(thrown.task()))
                                                    .map(Object::toString)
                                                    .collect(joining(", ", "", ": "))
                                            + (thrown.exception()
                                                            .getClass()
                                                            .getSimpleName()
                                                            .equals("ServletException")
                                                    ? NestedExceptionUtils.getMostSpecificCause(thrown.exception())
                                                    : thrown.exception()))))
                            .toList(),
                    allowedIn(test));
        });
    }

    /** Spring uses exceptions to refuse a request, and to send a visitor to the sign-in page. */
    private static boolean isFault(Event.Thrown thrown) {
        Exchange request = thrown.request();
        boolean refusal = thrown.leadsToSignIn() || (request != null && request.status() / 100 == 4);
        return !thrown.onlyLogged() && (thrown.task() != null || !refusal);
    }

    private List<Problem> wantedIn(RunningTest test) {
        List<PageGuard> guards = test.testIdentity().annotations(PageGuard.class);
        List<Problem> common =
                settings.failOn().isEmpty() && !guards.isEmpty() ? List.copyOf(LABELS.keySet()) : settings.failOn();
        return guards.stream()
                .map(guard -> List.of(guard.failOn()))
                .reduce(common, (outer, inner) -> inner.isEmpty() ? outer : inner);
    }

    private List<Pattern> allowedIn(RunningTest test) {
        return Stream.concat(
                        settings.allow().stream(),
                        test.testIdentity().annotations(PageGuard.class).stream()
                                .flatMap(guard -> Stream.of(guard.allow())))
                .map(PageGuards::compile)
                .toList();
    }

    private static Pattern compile(String allowed) {
        try {
            return Pattern.compile(allowed);
        } catch (PatternSyntaxException e) {
            throw LabelledMessage.of(
                            "The guard's allow list has \"" + allowed + "\", which is not a regular expression")
                    .line("Cause", e.getDescription())
                    .action("put a backslash before ( [ * + and ?")
                    .asIllegalArgument();
        }
    }

    private static void report(String headline, List<Map.Entry<String, String>> found, List<Pattern> allowed) {
        List<Map.Entry<String, String>> problems = found.stream()
                .distinct()
                .filter(problem -> allowed.stream()
                        .noneMatch(
                                pattern -> pattern.matcher(problem.getValue()).find()))
                .toList();
        if (!problems.isEmpty()) {
            LabelledMessage message = LabelledMessage.of(headline);
            problems.stream()
                    .limit(20)
                    .forEach(problem -> message.line(
                            problem.getKey(), StringUtils.truncate(Secrets.mask(problem.getValue()), 500)));
            message.line("And", problems.size() > 20 ? problems.size() - 20 + " more" : null);
            throw new AssertionFailedError(
                    message.action("fix them, or add them to @PageGuard(allow) or greenroom.guard.allow")
                            .toString());
        }
    }
}
