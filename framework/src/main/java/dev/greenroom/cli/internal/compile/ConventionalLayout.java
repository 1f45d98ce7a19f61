package dev.greenroom.cli.internal.compile;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the sources of a classpath's folders where Maven and Gradle have them by default. */
final class ConventionalLayout {

    private static final Pattern OUTPUT = Pattern.compile(
            "(?<module>.*)/(target/(?<test>test-)?classes|build/(classes/\\w+|resources)/(?<set>\\w+))");

    private record Place(Path module, String set) {}

    private ConventionalLayout() {}

    /** Each set comes after those that it can use. A folder of any other layout is a set with no sources. */
    static List<SourceSet> of(List<Path> folders, List<Path> processorPath) {
        List<SourceSet> sets = new ArrayList<>();
        Map<Place, List<Path>> outputs = new LinkedHashMap<>();
        for (Path folder : folders) {
            Matcher known = OUTPUT.matcher(folder.toString().replace(File.separatorChar, '/'));
            if (known.matches()) {
                String set =
                        Objects.requireNonNullElse(known.group("set"), known.group("test") == null ? "main" : "test");
                outputs.computeIfAbsent(new Place(Path.of(known.group("module")), set), any -> new ArrayList<>())
                        .add(folder);
            } else {
                sets.add(0, SourceSet.withoutSources(folder));
            }
        }
        List<Map.Entry<Place, List<Path>>> places = new ArrayList<>(outputs.entrySet());
        Collections.reverse(places);
        places.sort(Comparator.comparing(place -> !place.getKey().set().equals("main")));
        places.forEach(place -> sets.add(setAt(place.getKey(), place.getValue(), processorPath)));
        return sets;
    }

    private static SourceSet setAt(Place place, List<Path> outputs, List<Path> processorPath) {
        Path own = place.module().resolve("src").resolve(place.set());
        File generated = place.module()
                .resolve(place.set().equals("main") ? "target/generated-sources" : "target/generated-test-sources")
                .toFile();
        return new SourceSet(
                Stream.concat(
                                Stream.of("java", "kotlin", "groovy", "scala").map(own::resolve),
                                Stream.ofNullable(generated.listFiles(
                                                folder -> !folder.getName().endsWith("annotations")))
                                        .flatMap(Stream::of)
                                        .map(File::toPath))
                        .toList(),
                List.of(ResourceFolder.whole(own.resolve("resources"))),
                outputs,
                processorPath,
                List.of(),
                List.of("-parameters", "-encoding", "UTF-8"));
    }
}
