package dev.greenroom.junit.internal.platform;

/**
 * With several forks, Surefire first lists the test classes inside Maven's own JVM, which has another working folder
 * and so other settings. Greenroom does nothing during that scan, and lets each fork decide.
 */
final class SurefireScan {

    private SurefireScan() {}

    static boolean isUnderWay() {
        return StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("getSuites")
                        && frame.getClassName().contains(".surefire.")));
    }
}
