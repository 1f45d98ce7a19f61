package dev.greenroom.evidence.internal.server;

import static java.util.Objects.requireNonNull;

import dev.greenroom.runtime.internal.timeline.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** Tells the application's own code from that of its libraries: it is in the application's packages, or in a folder and not a jar. */
public final class ApplicationCode {

    private static final Pattern GENERATED = Pattern.compile("\\$\\$|\\$HibernateProxy|\\$MockitoMock");

    /** Spring's JDBC errors begin with the statement, and Hibernate's end with it twice. It has a line of its own. */
    private static final Pattern STATEMENT = Pattern.compile(
            "(?s)^\\w+Callback; SQL \\[.*?]; | \\[([^\\]]++)]; SQL \\[\\1](; constraint \\[[^\\]]*+])?$");

    private static final Pattern DISPATCH = Pattern.compile("^org\\..*(DispatcherServlet|FilterChain)$");

    private final List<String> packages;

    public ApplicationCode(ApplicationContext context) {
        this.packages = AutoConfigurationPackages.has(context) ? AutoConfigurationPackages.get(context) : List.of();
    }

    /** A filter of the application's that merely passed the request on does not count. */
    Optional<StackTraceElement> firstFrameIn(StackTraceElement[] stack) {
        return Stream.of(stack)
                .takeWhile(frame -> !DISPATCH.matcher(frame.getClassName()).find())
                .filter(frame -> isOwn(frame.getClassName()))
                .findFirst();
    }

    private boolean isOwn(String name) {
        String root = rootOf(name);
        return !GENERATED.matcher(name).find()
                && !root.equals(rootOf(ApplicationCode.class.getName()))
                && (root.startsWith("file:") || packages.stream().anyMatch(own -> name.startsWith(own + ".")));
    }

    private static String rootOf(String name) {
        String file = ClassUtils.convertClassNameToResourcePath(name) + ".class";
        return String.valueOf(requireNonNull(ClassUtils.getDefaultClassLoader()).getResource(file))
                .replace(file, "");
    }

    /** An exception's type and message, its root cause if that says more, and the first frame in the application's code. */
    public List<String> describe(Throwable exception, Timeline timeline) {
        List<Throwable> chain = Stream.iterate(exception, Objects::nonNull, Throwable::getCause)
                .limit(20)
                .toList();
        Throwable root = chain.get(chain.size() - 1);
        Throwable shown =
                chain.stream().filter(each -> !isWrapper(each)).findFirst().orElse(root);
        List<String> lines = new ArrayList<>(List.of(headline(shown, timeline)));
        String ofRoot = headline(root, timeline);
        if (root != shown
                && (root.getMessage() == null || !lines.get(0).contains(ofRoot.substring(ofRoot.indexOf(' ') + 1)))) {
            lines.add("Caused by " + ofRoot);
        }
        IntStream.iterate(chain.size() - 1, i -> i >= 0, i -> i - 1)
                .mapToObj(i -> firstFrameIn(chain.get(i).getStackTrace()))
                .flatMap(Optional::stream)
                .findFirst()
                .ifPresent(frame -> lines.add("at " + nameOf(frame)));
        return lines;
    }

    private static boolean isWrapper(Throwable exception) {
        return exception
                .getClass()
                .getSimpleName()
                .matches("(Servlet|Completion|Execution|UndeclaredThrowable|InvocationTarget|Reactive)Exception");
    }

    private static String headline(Throwable exception, Timeline timeline) {
        String message = exception.getMessage() == null
                ? null
                : STATEMENT.matcher(exception.getMessage()).replaceFirst("");
        return ClassUtils.getShortName(exception.getClass()).replaceFirst(".*\\.", "")
                + (message == null ? "" : ": " + oneLine(message, timeline));
    }

    /** Without the module and class loader that a frame's own text starts with. */
    static String nameOf(StackTraceElement frame) {
        return frame.getClassName() + "." + frame.getMethodName() + "(" + frame.getFileName()
                + (frame.getLineNumber() > 0 ? ":" + frame.getLineNumber() : "") + ")";
    }

    /** Masks a text, and makes it fit one line of a message. */
    static String oneLine(String text, Timeline timeline) {
        return StringUtils.truncate(timeline.mask(text).strip().replaceAll("[\\s\\p{Cc}]+", " "), 300);
    }
}
