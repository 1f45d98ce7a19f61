package dev.greenroom.browser.internal.launch;

/** Tunes Chromium's JavaScript engine for pages that live for about a second. */
public final class ScriptTuning {

    private static final String FLAGS = "--js-flags=";

    /** Optimised code dies with its document, so most of it never repays the compiler's time. Hot loops still get it. */
    private static final String OPTIMISE_LATER =
            "--invocation-count-for-maglev=20000 --invocation-count-for-turbofan=60000";

    /** A script that is parsed as it downloads is parsed in full, even if the process has compiled the same text before. */
    private static final String REUSE_COMPILED_SCRIPTS = "--no-script-streaming";

    private ScriptTuning() {}

    /** Leaves the launch as it is if the user has chosen the engine's flags. */
    public static BrowserProperties addTo(BrowserProperties launch, boolean recyclesPages) {
        if (launch.engine() != Engine.CHROMIUM
                || launch.isRemote()
                || launch.args().stream().anyMatch(argument -> argument.startsWith(FLAGS))) {
            return launch;
        }
        return launch.withArgument(FLAGS + OPTIMISE_LATER + (recyclesPages ? " " + REUSE_COMPILED_SCRIPTS : ""));
    }
}
