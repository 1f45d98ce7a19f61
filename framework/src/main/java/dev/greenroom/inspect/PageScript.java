package dev.greenroom.inspect;

import dev.greenroom.support.internal.ScriptBundler;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Joins the modules that a query needs into one function. All of it is sent with each call: nothing is left in the
 * page, and there is no script element or {@code eval} for a Content-Security-Policy to block.
 */
final class PageScript {

    private static final Map<List<Object>, String> JOINED = new ConcurrentHashMap<>();

    private PageScript() {}

    static String of(List<String> checks, boolean pause, boolean outline) {
        return JOINED.computeIfAbsent(List.of(checks, pause, outline), any -> {
            List<String> modules = Stream.of(
                            List.of("query"),
                            checks,
                            pause ? List.of("frame") : List.<String>of(),
                            outline ? List.of("outline") : List.<String>of())
                    .flatMap(List::stream)
                    .toList();
            return "async (elements, question) => {\n" + ScriptBundler.join(PageScript.class, modules)
                    + (pause ? "await nextFrame(document.documentElement, 50);\n" : "")
                    + "return query(elements, question, " + checks + (outline ? ", outline" : "") + ");\n}";
        });
    }
}
