package dev.greenroom.support.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps secrets out of the text that Greenroom writes: known values, and anything labelled like a secret. */
public final class Secrets {

    private static final String MASK = "****";

    /** Masking a shorter value would damage ordinary words and hide nothing worth having. */
    private static final int SHORTEST = 6;

    /** These are not masked either, because they are common words in pages and JDBC URLs. */
    private static final Set<String> PLACEHOLDERS = Set.of("password", "secret", "postgres");

    private static final String NAME =
            "(?:password|passwd|pwd|secret|token|api[-_.]?key|private[-_.]?key|authorization|cookie|credential|signature)";
    private static final Pattern SECRET_NAME = Pattern.compile(NAME, Pattern.CASE_INSENSITIVE);
    private static final Pattern JSON_FIELD =
            Pattern.compile("(?i)(" + NAME + "[\\w-]{0,40}\"\\s*:\\s*\")(?:[^\"\\\\]++|\\\\.)*+");

    /** A lone question mark is a placeholder in SQL. */
    private static final Pattern PARAMETER =
            Pattern.compile("(?i)(" + NAME + "[\\w-]{0,40}=)(?!\\?(?:[\\s,)]|$))[^&\\s\"'#]+");

    private static final Pattern USER_INFO = Pattern.compile("(://[^/:@\\s]*:)[^/\\s]+(?=@)");

    /** PostgreSQL quotes a row that breaks a constraint, without the names of its columns. */
    private static final Pattern REFUSED_ROW =
            Pattern.compile("(?i)(Failing row contains \\(|Key \\([^=]{0,200}" + NAME + "[^=]{0,200}\\)=\\().*(?=\\))");

    /** How Spring reports a field that is not valid, and how a generated {@code toString} quotes one. */
    private static final Pattern JAVA_FIELD = Pattern.compile("(?i)(" + NAME
            + "[\\w-]{0,40}': rejected value \\[).*?(?=]; codes )|(" + NAME + "\\w{0,40}=')[^'\\n]+(?=')");

    /** Longest first, so that a secret that contains another is masked whole. */
    private static final Set<String> KNOWN = new ConcurrentSkipListSet<>(
            Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));

    private Secrets() {}

    public static boolean isSecretName(String name) {
        return SECRET_NAME.matcher(name).find();
    }

    /** Matches only the end of the name: PASSWORD_FILE and COOKIE_DOMAIN are not secrets, and PWD is a folder. */
    public static boolean isSecretSetting(String name) {
        return name.matches("(?i).*(password|passwd|secret|token|credentials|(api|private|secret|access)[-_.]?key)");
    }

    /** Matches more names than for fields, but not all: masking a tenant's name would corrupt URLs that contain it. */
    public static boolean isSecretHeader(String name) {
        return isSecretName(name) || name.matches("(?i).*(auth|key|session|pass|jwt|[cx]srf).*");
    }

    public static void registerHeader(String name, String value) {
        if (isSecretHeader(name)) {
            register(value.substring(value.indexOf(' ') + 1)); // after any scheme
        }
    }

    public static boolean isMaskable(String secret) {
        return secret.length() >= SHORTEST && !PLACEHOLDERS.contains(secret);
    }

    public static void register(@Nullable String secret) {
        if (secret != null && isMaskable(secret)) {
            KNOWN.add(secret);
            KNOWN.add(URLEncoder.encode(secret, UTF_8));
        }
    }

    public static String mask(String text) {
        return mask(text, KNOWN);
    }

    /** Also masks what an application writes of its own objects. In other text, that could be a selector. */
    public static String maskInServerText(String text) {
        return JAVA_FIELD.matcher(mask(text)).replaceAll("$1$2" + MASK);
    }

    /** Masks the registered secrets and these values, but nothing just because of its name. */
    public static String maskKnown(String text, Collection<String> values) {
        return Stream.concat(KNOWN.stream(), values.stream().filter(value -> value.length() >= SHORTEST))
                .sorted(Comparator.comparingInt(String::length).reversed())
                .reduce(text, (masked, value) -> masked.replace(value, MASK));
    }

    /** Also masks values that are secret in this text alone, such as the password in one request. */
    public static String mask(String text, Collection<String> values) {
        String masked = text;
        for (String value : values) {
            masked = value.isEmpty() ? masked : masked.replace(value, MASK);
        }
        for (Pattern labelled : List.of(JSON_FIELD, PARAMETER, USER_INFO, REFUSED_ROW)) {
            masked = labelled.matcher(masked).replaceAll("$1" + MASK);
        }
        return masked;
    }
}
