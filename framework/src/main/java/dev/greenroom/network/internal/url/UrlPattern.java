package dev.greenroom.network.internal.url;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Urls;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Picks requests by method, path and query, as {@code Network.endpoint} describes. */
public final class UrlPattern {

    private static final Pattern FORM =
            Pattern.compile("(?:([A-Z]+) +)?((?:/|\\*\\*|(?:http|ws)s?://)[^?#]*)(?:\\?([^#]*))?");

    private final String text;
    private final @Nullable String method;
    private final Pattern address;
    private final List<String> parameters;

    public UrlPattern(String text, SiteUrls site) {
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches()) {
            throw LabelledMessage.of("\"" + text + "\" is not a valid URL pattern")
                    .action("use a path or a URL, optionally after an HTTP method, such as GET /api/products/*")
                    .asIllegalArgument();
        }
        String glob = asHttp(form.group(2));
        String base = glob.startsWith("/")
                ? site.findBaseUrl()
                        .map(UrlPattern::asTheBrowserWritesIt)
                        .map(Pattern::quote)
                        .orElse("https?://[^/]+")
                : "";
        this.text = text;
        this.method = form.group(1);
        this.address = Pattern.compile(base
                + Pattern.compile("\\*\\*|\\*|[^*]+")
                        .matcher(decode(glob))
                        .results()
                        .map(part -> switch (part.group()) {
                            case "**" -> ".*";
                            case "*" -> "[^/]*";
                            default -> Pattern.quote(part.group());
                        })
                        .collect(joining()));
        this.parameters = parametersOf(requireNonNullElse(form.group(3), ""));
    }

    public boolean matches(String method, String url) {
        return (this.method == null || this.method.equals(method)) && matchesUrl(url);
    }

    public boolean matchesUrl(String url) {
        String[] parts = asHttp(url).split("#", -1)[0].split("\\?", 2);
        return address.matcher(decode(parts[0])).matches()
                && parametersOf(parts.length > 1 ? parts[1] : "").containsAll(parameters);
    }

    private static String asHttp(String url) {
        return url.replaceFirst("^ws(s?)://", "http$1://");
    }

    private static String asTheBrowserWritesIt(String baseUrl) {
        return Pattern.compile("^([^/]+//)(?:[^/]*@)?([^/]+)")
                .matcher(decode(baseUrl))
                .replaceFirst(origin -> Matcher.quoteReplacement((origin.group(1) + origin.group(2))
                        .toLowerCase(Locale.ROOT)
                        .replaceFirst("^(http://.*):80$|^(https://.*):443$", "$1$2")));
    }

    private static List<String> parametersOf(String query) {
        return Stream.of(StringUtils.tokenizeToStringArray(query, "&"))
                .map(pair -> decode(pair.replace('+', ' ')))
                .toList();
    }

    /** An encoded slash stays, since it does not end a segment. */
    private static String decode(String text) {
        return Urls.decode(text.replaceAll("(?i)%(?=2F)", "%25"));
    }

    @Override
    public String toString() {
        return text;
    }
}
