package dev.greenroom.inspect;

import com.microsoft.playwright.Page;
import dev.greenroom.browser.internal.OpenPages;
import dev.greenroom.browser.internal.calls.CallHistory;
import dev.greenroom.browser.internal.calls.FailedCall;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.failure.FailureDetails;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.opentest4j.MultipleFailuresError;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Lazy;

/** Adds the reason to the failure of a plain Playwright action or assertion. */
@Lazy
final class FailureDiagnosis implements OpenPages.Examiner {

    private static final int MOST_FAILURES = 20;

    /** Saves the query behind one of the inspector's own failures, which has its reason but no outline. */
    static void remember(Throwable failure, ElementQuery query) {
        if (Owner.find() instanceof RunningTest test) {
            test.state().get(ElementQuery.class, failure, () -> query);
        }
    }

    @Override
    public void examine(List<Page> responding, Throwable failure, LabelledMessage details) {
        RunningTest test = RunningTest.current("Diagnosis");
        Predicate<Page> responds =
                page -> pagesOf(test).contains(page) ? responding.contains(page) : OpenPages.responds(page);
        withSuppressed(failure, 2)
                .distinct()
                .limit(MOST_FAILURES)
                .forEach(each -> test.state()
                        .find(Diagnosis.class, each)
                        .orElseGet(() -> diagnose(test, each, responds, true))
                        .reportIn(details));
    }

    @Override
    public void examineNow(RunningTest test, Throwable failure) {
        Diagnosis diagnosis = test.state().get(Diagnosis.class, failure, () -> {
            try {
                return diagnose(test, failure, OpenPages::responds, false);
            } catch (RuntimeException e) {
                LoggerFactory.getLogger(FailureDiagnosis.class).debug("Could not diagnose a soft assertion", e);
                return new Diagnosis();
            }
        });
        // Only a test's first failure gets details, and a later hard failure comes before this one.
        test.teardown().atEnd(() -> {
            if (diagnosis.awaitsReport()) {
                failure.addSuppressed(
                        new FailureDetails(diagnosis.reportIn(LabelledMessage.of("A soft assertion failed"))));
            }
        });
    }

    @Override
    public void removeMarks(Page page) {
        page.frames().stream()
                .filter(OpenPages::responds)
                .forEach(frame ->
                        frame.evaluate("document.querySelectorAll('greenroom-outline').forEach(box => box.remove())"));
    }

    /** Soft assertions and {@code assertAll} gather their failures as suppressed ones. */
    private static Stream<Throwable> withSuppressed(Throwable failure, int depth) {
        return Stream.concat(
                Stream.of(failure),
                Stream.of(failure.getSuppressed())
                        .filter(each -> depth > 0)
                        .flatMap(each -> withSuppressed(each, depth - 1)));
    }

    private static Diagnosis diagnose(RunningTest test, Throwable failure, Predicate<Page> responds, boolean outline) {
        for (Throwable cause : Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(10)
                .toList()) {
            Optional<ElementQuery> remembered = test.state().find(ElementQuery.class, cause);
            if (remembered.isPresent()) {
                return diagnose(remembered.get(), responds, outline);
            }
            // The message of a group ends with that of its last member, which is diagnosed by itself.
            Optional<FailedCall> call = cause instanceof MultipleFailuresError
                    ? Optional.empty()
                    : CallHistory.of(test).behind(cause);
            if (call.isPresent()) {
                return new CallDiagnosis(call.get())
                        .make(responds, pagesOf(test).size() > 1, outline);
            }
        }
        return new Diagnosis();
    }

    private static Diagnosis diagnose(ElementQuery query, Predicate<Page> responds, boolean outline) {
        Diagnosis diagnosis = new Diagnosis();
        if (responds.test(query.locator().page())
                && query.outliningTheCulprit(outline).askAll().isEmpty()) {
            new MissingElement(FailedElement.of(query.locator(), outline), diagnosis).explain();
        }
        return diagnosis;
    }

    private static List<Page> pagesOf(RunningTest test) {
        return OpenPages.find(test).map(OpenPages::pages).orElse(List.of());
    }
}
