package dev.greenroom.page;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.Request;
import dev.greenroom.browser.internal.calls.CallHistory;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.AntPathMatcher;

/** Finds where one test went wrong about the path prefix of the base URL, such as {@code /shop}. */
final class PathPrefix {

    private static final Pattern BASE_URL = Pattern.compile("(?i)(https?://)(?:[^/]*@)?([^/]+)(/.+)");
    private static final Pattern PATH = Pattern.compile("(?<=\\s)/[^\\s,?]*");
    private static final int MOST_REQUESTS = 1_000;

    private final String origin;
    private final String prefix;
    private final CallHistory calls;
    private final AntPathMatcher globs = new AntPathMatcher();
    private final Set<String> requested = new LinkedHashSet<>();

    /** The URL for each path outside the prefix that a script asked for, as opposed to a document or an image. */
    private final Map<String, String> fetchedOutside = new LinkedHashMap<>();

    private PathPrefix(String origin, String prefix, CallHistory calls) {
        this.origin = origin;
        this.prefix = prefix;
        this.calls = calls;
    }

    /** Empty if the base URL has no path. */
    static Optional<PathPrefix> of(String baseUrl, CallHistory calls) {
        Matcher parts = BASE_URL.matcher(baseUrl);
        return parts.matches()
                ? Optional.of(new PathPrefix(parts.group(1) + parts.group(2), parts.group(3), calls))
                : Optional.empty();
    }

    void saw(Request request) {
        pathOf(request.url()).filter(path -> requested.size() < MOST_REQUESTS).ifPresent(path -> {
            requested.add(path);
            if (!hasPrefix(path) && List.of("fetch", "xhr", "eventsource").contains(request.resourceType())) {
                fetchedOutside.put(path, request.url());
            }
        });
    }

    List<String> notesOn(Throwable failure, List<Page> pages) {
        List<String> open =
                pages.stream().flatMap(page -> pathOf(page.url()).stream()).toList();
        return Stream.of(droppedByNavigate(open), droppedByPattern(failure, open), addedByNetwork(failure))
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<String> droppedByNavigate(List<String> open) {
        return Optional.of(calls.lastNavigation())
                .filter(path -> dropsPrefix(path) && open.stream().noneMatch(this::hasPrefix))
                .map(path -> dropped("navigate(\"" + path + "\")", path));
    }

    private Optional<String> droppedByPattern(Throwable failure, List<String> open) {
        Stream<String> expectedUrl = calls.behind(failure).stream()
                .filter(call -> call.parameter("expression").equals("to.have.url"))
                .map(call -> call.parameters().get("expectedText") instanceof List<?> texts
                                && texts.get(0) instanceof Map<?, ?> text
                        ? String.valueOf(text.get("string"))
                        : "")
                .flatMap(url -> pathOf(url).stream());
        return Stream.concat(expectedUrl, calls.urlPatterns().stream())
                .filter(pattern -> dropsPrefix(pattern) && !pattern.startsWith("/*"))
                .filter(pattern -> Stream.concat(open.stream(), requested.stream())
                        .anyMatch(path -> matches(prefix + pattern, path)))
                .findFirst()
                .map(pattern -> dropped("the URL \"" + pattern + "\"", pattern));
    }

    /** A mock that misses fails nothing by itself, so any request that none could have matched is worth a note. */
    private Optional<String> addedByNetwork(Throwable failure) {
        String headline =
                String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
        List<String> named =
                PATH.matcher(headline).results().map(MatchResult::group).toList();
        return fetchedOutside.keySet().stream()
                .filter(path -> named.stream().anyMatch(pattern -> matches(pattern, path)))
                .findFirst()
                .or(() -> fetchedOutside.entrySet().stream()
                        .filter(request -> calls.routesMissed(request.getValue()))
                        .map(Map.Entry::getKey)
                        .findFirst())
                .map(path -> "the page requested " + path + ", outside the base URL's path prefix " + prefix
                        + ". Network adds that prefix to a path, so only a whole URL matches: " + origin + path);
    }

    private String dropped(String what, String path) {
        return what + " starts with a slash, so Playwright drops the base URL's path prefix " + prefix + ". Write \""
                + path.substring(1) + "\" for " + prefix + path;
    }

    /** Without the query. Braces would be variables to the matcher. */
    private boolean matches(String pattern, String path) {
        return !pattern.contains("{") && globs.match(pattern.split("[?#]", 2)[0], path);
    }

    private boolean dropsPrefix(String url) {
        return url.startsWith("/") && !url.startsWith("//") && !hasPrefix(url);
    }

    private boolean hasPrefix(String path) {
        return path.matches("(?s)" + Pattern.quote(prefix) + "([/?#;].*)?");
    }

    private Optional<String> pathOf(String url) {
        return url.regionMatches(true, 0, origin + "/", 0, origin.length() + 1)
                ? Optional.of(url.substring(origin.length()).split("[?#]", 2)[0])
                : Optional.empty();
    }
}
