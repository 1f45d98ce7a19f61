package dev.greenroom.support.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.springframework.web.util.UriUtils;

/** Converts arbitrary text to a safe file name. */
public final class FileNames {

    /** Windows reserves these for devices, with any extension. */
    private static final Pattern RESERVED =
            Pattern.compile("(?i)(CON|PRN|AUX|NUL|(COM|LPT)[0-9\u00B9\u00B2\u00B3])(\\..*)?");

    /** File systems allow 255 bytes. Two names, such as a test's and its project's, may be joined. */
    private static final int MOST_BYTES = 120;

    private FileNames() {}

    /** A name that this JVM can create and that every operating system accepts. */
    public static String of(String text) {
        String name = kept(text);
        if (!canBeEncoded(name)) {
            return withHash(name.replaceAll("[^\\p{ASCII}]", "_"), text);
        }
        return isReserved(name) || name.getBytes(UTF_8).length > MOST_BYTES ? withHash(name, text) : name;
    }

    /**
     * The name for a file that users commit, which is the same in every release and locale. A space becomes a hyphen.
     * Any other change adds a hash, so that two texts do not end up with one name.
     */
    public static String kept(String text) {
        String safe = text.replaceAll("[^\\p{L}\\p{N}._ -]|^[. ]|[. ]$", "_").replace(' ', '-');
        if (safe.equals(text.replace(' ', '-')) && !safe.isEmpty() && safe.length() <= 80) {
            return safe;
        }
        String extension = extensionOf(safe);
        return start(safe, Math.min(60, safe.length() - extension.length())) + "-"
                + Integer.toHexString(text.hashCode()) + extension;
    }

    static boolean isReserved(String name) {
        return RESERVED.matcher(name).matches();
    }

    /** A short name that is not reserved, and that differs from that of any other text in more than case. */
    static String withHash(String name, String text) {
        String extension = extensionOf(name);
        return start(name, Math.min(30, name.length() - extension.length())).replace('.', '-') + "-"
                + Integer.toHexString(text.hashCode()) + extension;
    }

    private static String extensionOf(String name) {
        int dot = name.lastIndexOf('.');
        return dot > 0 && name.length() - dot <= 6 ? name.substring(dot) : "";
    }

    /** Without the half of a character that the cut may leave. */
    private static String start(String name, int length) {
        return name.substring(0, length).replaceFirst("\\p{Cs}$", "");
    }

    private static boolean canBeEncoded(String name) {
        try {
            return !Path.of(name).toString().isEmpty();
        } catch (InvalidPathException notInThisLocale) {
            return false;
        }
    }

    /**
     * Resolves a relative path in any locale. Under {@code LC_ALL=C} Java refuses names that are not ASCII, but takes
     * their bytes from a URI. Only {@link java.nio.file.Files} can use such a path, since its text is garbled.
     */
    public static Path resolve(Path folder, String relative) {
        if (relative.isEmpty() || canBeEncoded(relative)) {
            return folder.resolve(relative);
        }
        return Path.of(
                URI.create(folder.toUri().toString().replaceFirst("/?$", "/") + UriUtils.encodePath(relative, UTF_8)));
    }
}
