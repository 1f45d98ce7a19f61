package dev.greenroom.env.internal;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.support.internal.Directories;
import dev.greenroom.support.internal.TextFiles;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/**
 * The result of a quick scan of the project's {@code application*} files, without parsing them.
 *
 * @param mentionGreenroomInConfigFolder whether a file in a build's own {@code config/} folder does, and not only one on the class path
 * @param environments the environments that have their own file, or their own section of one
 */
record ConfigFiles(boolean mentionGreenroom, boolean mentionGreenroomInConfigFolder, Set<String> environments) {

    private static final Pattern OWN_FILE =
            Pattern.compile("application-(.+)\\.(?:ya?ml|properties)|\\.env\\.(?!example$)(.+)");
    private static final Pattern OWN_PART = Pattern.compile("on-?[pP]rofile\\s*[:=](.*)");

    static ConfigFiles scan(ProjectFolders folders) {
        List<File> files = places(folders).flatMap(ConfigFiles::filesIn).toList();
        Map<File, String> texts = files.stream()
                .filter(file -> file.getName().matches("application.*\\.(ya?ml|properties)"))
                .distinct()
                .collect(toMap(file -> file, ConfigFiles::read));
        Set<Path> mentioning = texts.entrySet().stream()
                .filter(text -> text.getValue().contains("greenroom"))
                .map(text -> text.getKey().toPath().getParent())
                .collect(toSet());
        Stream<String> byName = Stream.concat(
                        files.stream(), folders.nearestFirst().stream().skip(1).flatMap(ConfigFiles::filesIn))
                .map(file -> OWN_FILE.matcher(file.getName()))
                .filter(Matcher::matches)
                .map(name -> requireNonNullElse(name.group(1), String.valueOf(name.group(2))));
        Stream<String> byPart = texts.values().stream()
                .flatMap(text -> OWN_PART.matcher(text).results())
                .flatMap(part -> Stream.of(StringUtils.tokenizeToStringArray(part.group(1), " \"'[],|&!()")));
        return new ConfigFiles(
                !mentioning.isEmpty(),
                !folders.find("config", mentioning::contains).isEmpty(),
                Stream.concat(byName, byPart).collect(toCollection(TreeSet::new)));
    }

    private static Stream<Path> places(ProjectFolders folders) {
        return Stream.of(
                        folders.find("config", Files::isDirectory).stream(),
                        folders.nearestFirst().stream().limit(1),
                        Directories.onClassPath().stream().flatMap(root -> Stream.of(root, root.resolve("config"))))
                .flatMap(some -> some);
    }

    private static Stream<File> filesIn(Path folder) {
        return Stream.of(requireNonNullElse(folder.toFile().listFiles(File::isFile), new File[0]));
    }

    private static String read(File file) {
        try {
            return TextFiles.decode(Files.readAllBytes(file.toPath()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
