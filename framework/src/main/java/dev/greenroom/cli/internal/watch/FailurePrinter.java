package dev.greenroom.cli.internal.watch;

import static java.util.stream.Collectors.joining;

import dev.greenroom.runtime.internal.Run;
import dev.greenroom.support.internal.Secrets;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URLClassLoader;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.springframework.util.ClassUtils;

/** Prints the failures of a run, which a build tool would do otherwise, and counts its tests. */
final class FailurePrinter implements TestExecutionListener {

    private static final Pattern FRAME =
            Pattern.compile("\\s+at (?:\\S*/)?([^/(]+)\\.[^.(]+\\(.*|\\s+\\.\\.\\. \\d+ more");

    private final AtomicInteger passed = new AtomicInteger();
    private final AtomicInteger failed = new AtomicInteger();
    private final Set<String> classes = Collections.synchronizedSet(new LinkedHashSet<>());
    private final Map<Throwable, String> printedEarly = Collections.synchronizedMap(new IdentityHashMap<>());

    static FailurePrinter of(Run run) {
        return run.state().shared(FailurePrinter.class, FailurePrinter::new);
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        String name = test.getDisplayName();
        if (test.getSource().orElse(null) instanceof MethodSource method) {
            classes.add(method.getClassName());
            name = ClassUtils.getShortName(method.getClassName()) + "." + method.getMethodName()
                    + (name.startsWith(method.getMethodName() + "(") ? "" : " " + name);
        }
        if (result.getStatus() == TestExecutionResult.Status.FAILED) {
            failed(name, result.getThrowable().orElseThrow());
        } else if (test.isTest() && result.getStatus() == TestExecutionResult.Status.SUCCESSFUL) {
            passed.incrementAndGet();
        }
    }

    void failed(String name, Throwable failure) {
        failed.incrementAndGet();
        String trace = traceOf(failure);
        if (!trace.equals(printedEarly.remove(failure))) {
            print(name, trace);
        }
    }

    /** For a test that has not ended. Its failure is printed again only if the teardown adds to it. */
    void printEarly(String name, Throwable failure) {
        String trace = traceOf(failure);
        printedEarly.put(failure, trace);
        print(name, trace);
    }

    private static void print(String name, String trace) {
        System.out.println(Secrets.mask("\nFailed: " + name + "\n" + trace + "\n"));
    }

    /** Of the stack trace, only the frames in the project's own code are left. */
    private static String traceOf(Throwable failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        return trace.toString().lines().filter(FailurePrinter::isWorthShowing).collect(joining("\n"));
    }

    private static boolean isWorthShowing(String line) {
        Matcher frame = FRAME.matcher(line);
        return !frame.matches()
                || (frame.group(1) != null
                        && Thread.currentThread().getContextClassLoader() instanceof URLClassLoader project
                        && project.findResource(frame.group(1).replace('.', '/') + ".class") != null);
    }

    /** The names of the classes whose tests ran, in the order in which they first did. */
    List<String> classes() {
        return List.copyOf(classes);
    }

    @Override
    public String toString() {
        return passed + " passed, " + failed + " failed";
    }
}
