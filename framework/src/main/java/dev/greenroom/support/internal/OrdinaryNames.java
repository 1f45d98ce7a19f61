package dev.greenroom.support.internal;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;

/**
 * Recognizes the paths and class names that happen to contain a secret, as when a database's password is the name of
 * the project. A mask there would make the name useless, and would tell the reader what the secret is.
 */
final class OrdinaryNames {

    private static final Pattern NAME = Pattern.compile("[\\w.-]{1,64}");

    /** What a person chooses, as opposed to a generated token. */
    private static final Pattern WORD = Pattern.compile("(?:[A-Za-z][a-z]{1,15}){1,2}");

    /** A dotted name with a class in it: {@code OwnerIT.opens}, or {@code o.s.shop.Owner} in a log. */
    private static final Pattern MEMBER =
            Pattern.compile("(?=.*\\.\\w)(?:.*\\.)?[A-Z][a-z0-9]+[A-Z].*|(?:[a-z]\\w*\\.){2,20}[A-Z][a-z].*");

    private static final int LONGEST_PATH = 300;

    private final String text;
    private final int start;
    private final int end;

    private OrdinaryNames(String text, int start, int end) {
        this.text = text;
        this.start = start;
        this.end = end;
    }

    /** Whether the secret at this place in the text is only a part of such a name. */
    static boolean include(String text, int start, int end) {
        String secret = text.substring(start, end);
        if (!NAME.matcher(secret).matches()) {
            return false;
        }
        boolean word = WORD.matcher(secret).matches();
        OrdinaryNames place = new OrdinaryNames(text, start, end);
        return place.isInJavaName(word) || place.isInPath(secret, word);
    }

    private boolean isInJavaName(boolean word) {
        String name = text.substring(left("_$."), right("_$."));
        if (word && name.length() > end - start + 1 && MEMBER.matcher(name).matches()) {
            return true;
        }
        // A bare word may be the secret itself, even if a package has that name.
        String qualified =
                text.substring(left("_$./"), right("_$./")).replace('.', '/').replaceAll("^/+|/+$", "");
        String upToSecret =
                text.substring(left("_$./"), right("_$")).replace('.', '/').replaceAll("^/+", "");
        ClassLoader classes = ClassUtils.getDefaultClassLoader();
        return classes != null
                && Stream.of(
                                upToSecret,
                                upToSecret + ".class",
                                qualified,
                                qualified.replaceFirst("(/[A-Z][\\w$]*).*", "$1.class"))
                        .anyMatch(resource -> resource.contains("/") && classes.getResource(resource) != null);
    }

    private boolean isInPath(String secret, boolean word) {
        int first = left("_.-/\\");
        String path = text.substring(first, right("_.-/\\"));
        if (!path.contains("/") && !path.contains("\\")) {
            return false;
        }
        // "admin/petclinic" is more likely a login than a path.
        boolean rooted = path.matches("[/\\\\].*|.*[/\\\\].*[/\\\\].*");
        boolean contextPath = word
                && text.startsWith("/", end)
                && text.substring(first, start).matches("(//[^/]+|\\d*)/");
        return contextPath || (rooted && System.getProperty("user.dir").contains(secret)) || exists(first, word);
    }

    /** A folder's name may contain spaces, so every start of an absolute path earlier in the line is tried. */
    private boolean exists(int first, boolean orAsAFile) {
        int last = right("_.-");
        return IntStream.rangeClosed(Math.max(0, first - LONGEST_PATH), first)
                .filter(from -> from == first || startsAnAbsolutePath(from))
                .mapToObj(from -> text.substring(from, last)
                        .replaceFirst("^[/\\\\]+", "/")
                        .replaceFirst("\\.$", ""))
                .anyMatch(path -> {
                    try {
                        return orAsAFile ? Files.exists(Path.of(path)) : Files.isDirectory(Path.of(path));
                    } catch (InvalidPathException notAPath) {
                        return false;
                    }
                });
    }

    private boolean startsAnAbsolutePath(int index) {
        return (index == 0 || !isPart(index - 1, "/"))
                && (text.charAt(index) == '/' || text.startsWith(":\\", index + 1));
    }

    private int left(String punctuation) {
        int index = start;
        while (index > Math.max(0, start - LONGEST_PATH) && isPart(index - 1, punctuation)) {
            index--;
        }
        return index;
    }

    private int right(String punctuation) {
        int index = end;
        while (index < Math.min(text.length(), end + LONGEST_PATH) && isPart(index, punctuation)) {
            index++;
        }
        return index;
    }

    private boolean isPart(int index, String punctuation) {
        return Character.isLetterOrDigit(text.charAt(index)) || punctuation.indexOf(text.charAt(index)) >= 0;
    }
}
