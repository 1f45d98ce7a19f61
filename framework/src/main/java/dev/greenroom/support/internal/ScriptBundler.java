package dev.greenroom.support.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Joins Greenroom's own ES modules into one script, for places that cannot import. */
public final class ScriptBundler {

    private static final Pattern IMPORT = Pattern.compile("(?m)^import .* from '\\./(\\w+)\\.js';$");
    private static final Pattern NOT_CODE =
            Pattern.compile("(?ms)^import .*?;$|^export |^ *// .*?$|/\\*\\*.*?\\*/|^ +");

    private ScriptBundler() {}

    /** Joins these modules from a class's package, each after the modules that it imports. */
    public static String join(Class<?> beside, List<String> names) {
        Map<String, String> modules = new LinkedHashMap<>();
        names.forEach(name -> add(beside, name, modules));
        return String.join("", modules.values());
    }

    private static void add(Class<?> beside, String name, Map<String, String> modules) {
        if (!modules.containsKey(name)) {
            String source = TextFiles.resource(name + ".js", beside);
            IMPORT.matcher(source).results().forEach(imported -> add(beside, imported.group(1), modules));
            modules.put(name, NOT_CODE.matcher(source).replaceAll("").replaceAll("\n\\s*", "\n"));
        }
    }
}
