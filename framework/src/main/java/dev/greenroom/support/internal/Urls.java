package dev.greenroom.support.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.UriUtils;

/** Helpers for parsing URLs. */
public final class Urls {

    /** A servlet container adds this to links and redirects until it knows that the client takes cookies. */
    static final Pattern SESSION_ID = Pattern.compile("(?i)(;jsessionid=)[^\\s/?#;&\"'<>)\\\\]+");

    private Urls() {}

    public static String withoutSessionId(String url) {
        return SESSION_ID.matcher(url).replaceAll("");
    }

    /** Returns the given port, or the scheme's default port if it is -1. */
    public static int port(@Nullable String scheme, int given) {
        return given >= 0 ? given : "https".equalsIgnoreCase(scheme) ? 443 : 80;
    }

    /** Decodes as a browser does: a percent sign that starts no escape stays. */
    public static String decode(String text) {
        return UriUtils.decode(text.replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
    }

    /** The last segment of a raw path, decoded, and without parameters such as {@code ;jsessionid}. */
    public static String lastSegment(String path) {
        return decode(path.replaceFirst("/+$", "").replaceFirst(".*/", "").replaceFirst(";.*", ""));
    }
}
