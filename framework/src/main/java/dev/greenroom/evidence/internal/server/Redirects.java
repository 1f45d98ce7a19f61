package dev.greenroom.evidence.internal.server;

import dev.greenroom.runtime.internal.timeline.Exchange;
import dev.greenroom.support.internal.Urls;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds the redirects that left the test somewhere else than it asked for. Those that it has since navigated away from do not count. */
record Redirects(List<Exchange> requests) {

    private static final Pattern SIGN_IN = Pattern.compile("(?i)log-?[io]n|sign[-_]?in|/o?auth|/sso\\b");
    private static final Pattern SIGN_OUT = Pattern.compile("(?i)(log|sign)[-_]?(out|off)");

    /** Describes each chain of redirects, by the request that began it. */
    Map<Exchange, String> unexpected() {
        Map<Exchange, String> found = new LinkedHashMap<>();
        Set<Exchange> followed = new HashSet<>();
        for (int i = 0; i < requests.size(); i++) {
            Exchange first = requests.get(i);
            if (followed.contains(first)) {
                continue;
            }
            if (first.kind().loadsAPage()) {
                found.clear();
            }
            String target = first.location();

            Exchange asked = first;
            for (Exchange later : requests.subList(i + 1, target == null ? i + 1 : requests.size())) {
                if (target != null && pathOf(later.path()).equals(pathOf(target)) && followed.add(later)) {
                    if (later.location() == null) {
                        break;
                    }
                    // A form's own redirect is its answer, but the page that it names may be refused in turn.
                    if (!isTurnedAway(asked)) {
                        asked = later;
                    }

                    target = later.location();
                }
            }
            if (target != null
                    && first.kind() != Exchange.Kind.SEEDING
                    && isTurnedAway(asked)
                    && !isSamePlace(asked, target)) {
                found.put(asked, asked + " was redirected to " + Urls.withoutSessionId(target));
            }
        }
        return found;
    }

    /** A redirect is the usual answer to a form, unless it leads to a sign-in that no controller asked for. */
    private static boolean isTurnedAway(Exchange request) {
        boolean byFilter = request.wasAnsweredByFilter() || !request.path().startsWith("/"); // the browser cannot tell
        boolean toSignIn =
                SIGN_IN.matcher(pathOf(String.valueOf(request.location()))).find();
        boolean isForm =
                !request.method().equals("GET") || (request.kind() == Exchange.Kind.SEARCH && !byFilter && !toSignIn);
        return !SIGN_OUT.matcher(request.path()).find() && (!isForm || (byFilter && toSignIn));
    }

    /** A form that is sent back to its own path, as a failed sign-in is, has not got where it wanted either. */
    private static boolean isSamePlace(Exchange asked, String target) {
        return asked.method().equals("GET") && pathOf(asked.path()).equals(pathOf(target));
    }

    private static String pathOf(String url) {
        return url.replaceFirst("^\\w+://[^/]*", "").replaceFirst("[;?#].*", "").replaceFirst("/$", "");
    }
}
