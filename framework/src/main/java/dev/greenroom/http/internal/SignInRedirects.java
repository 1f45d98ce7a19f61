package dev.greenroom.http.internal;

import dev.greenroom.support.internal.Urls;
import java.net.http.HttpResponse;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Tells a redirect that turns a request away from one that follows its work. The first leaves nothing to clean up. The
 * target alone does not decide, because a registration often ends at the login page too.
 */
final class SignInRedirects {

    private static final Pattern SIGN_IN_PAGE =
            Pattern.compile("(?i)(?<![a-z])(log[-_]?[io]n|sign[-_]?in|sso|auth(orize|orization|enticate)?)(?![a-z])");

    private static final Pattern REGISTRATION = Pattern.compile("(?i)regist|sign[-_]?up");
    private static final Pattern ACCOUNTS = Pattern.compile("(?i)user|account|member|customer");

    private SignInRedirects() {}

    /** {@code get} fetches the request's URL with the same credentials. */
    static boolean turnedAway(HttpResponse<String> response, Supplier<Optional<HttpResponse<String>>> get) {
        String path = response.uri().getRawPath();
        String target = targetOf(response);
        // A resource may have such a word in its own URL, as /auth/clients/7 does.
        boolean toSignIn = SIGN_IN_PAGE.matcher(target).find()
                && !SIGN_IN_PAGE.matcher(path).find()
                && !target.startsWith(path + "/")
                && !Urls.lastSegment(target).matches("[\\p{XDigit}-]+");
        if (target.isEmpty() || !response.request().method().equals("POST")) {
            return toSignIn;
        }
        boolean isForm = response.request().headers().allValues("Content-Type").contains(ApiClient.FORM);
        if (REGISTRATION.matcher(path).find() || (isForm && !toSignIn)) {
            return false;
        }
        return (toSignIn && !isForm && !ACCOUNTS.matcher(path).find())
                || get.get()
                        .filter(other -> targetOf(other).equals(target) || (toSignIn && other.statusCode() == 401))
                        .isPresent();
    }

    /** Empty unless the response is a redirect. */
    private static String targetOf(HttpResponse<String> response) {
        return response.statusCode() / 100 == 3
                ? response.headers()
                        .firstValue("Location")
                        .orElse("")
                        .replaceFirst("[;?#].*", "")
                        .replaceFirst("^\\w+://[^/]+(?=/)", "")
                : "";
    }
}
