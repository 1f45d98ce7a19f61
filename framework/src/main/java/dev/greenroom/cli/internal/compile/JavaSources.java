package dev.greenroom.cli.internal.compile;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The Java files of a source set, and which of them must be compiled.
 *
 * <p>A file is out of date if it has changed, or if it has the name of a type that is out of date. Java reaches a type only
 * through declarations that name it, so that finds every user of a changed class, even one that has inlined its constants.
 */
final class JavaSources {

    private static final Pattern WORD = Pattern.compile("[\\w&&[^\\d]]\\w*", Pattern.UNICODE_CHARACTER_CLASS);

    private final Javac javac;
    private final Map<Path, Stamp> stamps = new HashMap<>();
    private final Map<Path, Set<String>> words = new HashMap<>();
    private final Map<Path, Set<Path>> outputs = new HashMap<>();
    private final Set<Path> generated = new HashSet<>();
    private final Set<Path> outOfDate = new TreeSet<>();

    JavaSources(Javac javac) {
        this.javac = javac;
    }

    /** Notes the edits, and the types of earlier sets that have changed. Adds this set's changed types to those. */
    void invalidate(Map<Path, Stamp> now, Set<String> changedTypes) throws IOException {
        for (Path file : Stamp.differences(stamps, now)) {
            Stamp stamp = now.get(file);
            outOfDate.add(file);
            if (stamp == null) {
                words.remove(file);
                stamps.remove(file);
            } else {
                words.put(file, wordsIn(file));
                stamps.put(file, stamp);
            }
        }
        do {
            if (!outOfDate.isEmpty() && !generated.isEmpty()) {
                outOfDate.addAll(stamps.keySet()); // a processor may make one file of many sources
                generated.forEach(file -> changedTypes.add(typeIn(file)));
            }
            for (Path file : outOfDate) {
                changedTypes.add(typeIn(file));
                outputs.getOrDefault(file, Set.of()).forEach(output -> changedTypes.add(typeIn(output)));
            }
        } while (outOfDate.addAll(words.entrySet().stream()
                .filter(file ->
                        !outOfDate.contains(file.getKey()) && !Collections.disjoint(changedTypes, file.getValue()))
                .map(Map.Entry::getKey)
                .toList()));
    }

    private static Set<String> wordsIn(Path file) throws IOException {
        return WORD.matcher(new String(Files.readAllBytes(file), StandardCharsets.UTF_8))
                .results()
                .map(MatchResult::group)
                .map(String::intern)
                .collect(Collectors.toUnmodifiableSet());
    }

    /** The simple name of the top-level type in a source or class file. */
    static String typeIn(Path file) {
        return file.getFileName().toString().replaceFirst("[.$].*", "");
    }

    /** Returns the compiler's errors, or an empty string. After an error, the same files are still out of date. */
    String compile() throws IOException {
        if (outOfDate.isEmpty()) {
            return "";
        }
        List<Path> old = new ArrayList<>(generated);
        outOfDate.forEach(file -> old.addAll(Objects.requireNonNullElse(outputs.remove(file), Set.of())));
        for (Path file : old) {
            Files.deleteIfExists(file);
        }
        generated.clear();
        outOfDate.retainAll(stamps.keySet());
        if (outOfDate.isEmpty()) {
            return "";
        }
        Javac.Result result = javac.compile(outOfDate);
        outputs.putAll(result.outputs());
        generated.addAll(result.generated());
        if (!result.errors().isEmpty()) {
            return result.errors();
        }
        if (!generated.isEmpty() && outOfDate.addAll(stamps.keySet())) {
            return compile(); // a processor has begun to generate files, and has seen only some of the sources
        }
        outOfDate.clear();
        return "";
    }
}
