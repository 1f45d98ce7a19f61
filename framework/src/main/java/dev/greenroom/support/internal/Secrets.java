package dev.greenroom.support.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps secrets out of the text that Greenroom writes: known values, and anything labelled like a secret. */
public final class Secrets {

    /** What stands in a secret's place. */
    public static final String MASK = "****";

    /** Masking a shorter value would damage ordinary words and hide nothing worth having. */
    private static final int SHORTEST = 6;

    /** These are not masked either, because they are common words in pages and JDBC URLs. */
    private static final Set<String> PLACEHOLDERS = Set.of("password", "secret", "postgres");

    private static final String NAME =
            "(?:password|passwd|pwd|secret|token|api[-_.]?key|private[-_.]?key|authorization|cookie|credential|signature)";
    private static final Pattern SECRET_NAME = Pattern.compile(NAME, Pattern.CASE_INSENSITIVE);
    private static final Pattern JSON_FIELD =
            Pattern.compile("(?i)(" + NAME + "[\\w-]{0,40}\"\\s*:\\s*\")(?:[^\"\\\\]++|\\\\.)*+");

    /** A lone question mark is a placeholder in SQL. What is masked already keeps the punctuation after it. */
    private static final Pattern PARAMETER =
            Pattern.compile("(?i)(" + NAME + "[\\w-]{0,40}=)(?!(?:\\?|\\*{4})(?:[\\s,)]|$))[^&\\s\"'#]+");

    private static final Pattern USER_INFO = Pattern.compile("(://[^/:@\\s]*:)[^/\\s]+(?=@)");

    /** PostgreSQL quotes a row that breaks a constraint, without the names of its columns. */
    private static final Pattern REFUSED_ROW =
            Pattern.compile("(?i)(Failing row contains \\(|Key \\([^=]{0,200}" + NAME + "[^=]{0,200}\\)=\\().*(?=\\))");

    /** How Spring reports a field that is not valid, and how a generated {@code toString} quotes one. */
    private static final Pattern JAVA_FIELD = Pattern.compile("(?i)(" + NAME
            + "[\\w-]{0,40}': rejected value \\[).*?(?=]; codes )|(" + NAME + "\\w{0,40}=')[^'\\n]+(?=')");

    private static final Set<SecretValue> KNOWN = new ConcurrentSkipListSet<>(SecretValue.ORDER);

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
            KNOWN.add(new SecretValue(secret));
        }
    }

    public static String mask(String text) {
        return maskLabelled(replace(text, KNOWN.stream(), found -> MASK));
    }

    /** Also masks what an application writes of its own objects. In other text, that could be a selector. */
    public static String maskInServerText(String text) {
        return JAVA_FIELD.matcher(mask(text)).replaceAll("$1$2" + MASK);
    }

    /** Masks the registered secrets and these values, but nothing just because of its name. */
    public static String maskKnown(String text, Collection<String> values) {
        return replace(text, knownAnd(values), found -> MASK);
    }

    /** Like {@link #maskKnown}, but keeps the length, on which a binary format depends. */
    public static byte[] maskKnown(byte[] bytes, Collection<String> values) {
        Stream<SecretValue> secrets = knownAnd(values).map(SecretValue::asBytes);
        return replace(new String(bytes, ISO_8859_1), secrets, found -> "*".repeat(found.length()))
                .getBytes(ISO_8859_1);
    }

    /** Also masks values that are secret in this text alone, such as the password in one request. */
    public static String mask(String text, Collection<String> values) {
        Stream<SecretValue> secrets =
                values.stream().filter(value -> !value.isEmpty()).map(SecretValue::new);
        return maskLabelled(replace(text, secrets.sorted(SecretValue.ORDER), found -> MASK));
    }

    private static Stream<SecretValue> knownAnd(Collection<String> values) {
        return Stream.concat(
                        KNOWN.stream(),
                        values.stream().filter(Secrets::isMaskable).map(SecretValue::new))
                .sorted(SecretValue.ORDER);
    }

    private static String replace(String text, Stream<SecretValue> secrets, UnaryOperator<String> mask) {
        String masked = text;
        for (SecretValue secret : secrets.toList()) {
            masked = secret.replaceIn(masked, mask);
        }
        return masked;
    }

    private static String maskLabelled(String text) {
        String masked = text;
        for (Pattern labelled : List.of(JSON_FIELD, PARAMETER, USER_INFO, Urls.SESSION_ID, REFUSED_ROW)) {
            masked = labelled.matcher(masked).replaceAll("$1" + MASK);
        }
        return masked;
    }
}
