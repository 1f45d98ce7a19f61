package dev.greenroom.auth.internal;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.Request;
import com.microsoft.playwright.Response;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Watches a sign-in submit its password, to tell whether the site refused it. */
final class PasswordForm {

    private record Submission(Request request, Page page, String formUrl) {}

    private static final Pattern PASSWORD_FIELD = Pattern.compile("(?i)pass|pwd|secret|credential");
    private static final Pattern ERROR_IN_URL = Pattern.compile("(?i)\\?.*(error|fail|invalid|denied)");

    private @Nullable Submission last;

    void watch(Page page) {
        page.onRequest(request -> {
            if (request.method().equals("POST")
                    && PASSWORD_FIELD
                            .matcher(String.valueOf(request.postData()))
                            .find()) {
                last = new Submission(request, page, page.url());
            }
        });
    }

    Stream<String> url() {
        return Stream.ofNullable(last).map(Submission::formUrl);
    }

    /** Returns what shows a refusal. That takes two signs, because some site gives each of them to a signed-in user. */
    Optional<String> refusal(SignInState state) {
        Submission submission = last;
        if (submission == null || submission.page().isClosed()) {
            return Optional.empty();
        }
        List<String> signs = Stream.of(error(submission), formStillShown(submission), nothingGained(submission, state))
                .flatMap(Optional::stream)
                .toList();
        return signs.size() < 2 ? Optional.empty() : Optional.of(String.join(", and ", signs));
    }

    private static Optional<String> error(Submission submission) {
        Response response = submission.request().response();
        if (response != null && response.status() >= 400) {
            return Optional.of("the password was answered with " + response.status());
        }
        return Optional.of("the page's URL reports an error")
                .filter(sign -> ERROR_IN_URL.matcher(submission.page().url()).find());
    }

    private static Optional<String> formStillShown(Submission submission) {
        String path = withoutQuery(submission.page().url());
        try {
            boolean shown = (path.equals(withoutQuery(submission.formUrl()))
                            || path.equals(withoutQuery(submission.request().url())))
                    && submission.page().locator("input[type=password]:visible").count() == 1;
            return Optional.of("the page still asks for a password").filter(sign -> shown);
        } catch (PlaywrightException pageIsNavigating) {
            return Optional.empty();
        }
    }

    private static Optional<String> nothingGained(Submission submission, SignInState state) {
        List<String> sent = List.of(
                String.valueOf(submission.request().headerValue("cookie")).split("; ", -1));
        boolean gained = state.mayHoldAToken()
                || state.credentials().cookies().stream()
                        .anyMatch(cookie -> !sent.contains(cookie.name() + "=" + cookie.value()));
        return Optional.of("no new session cookie was set").filter(sign -> !gained);
    }

    private static String withoutQuery(String url) {
        return url.replaceFirst("(;|\\?|#(?!/)).*", "");
    }
}
