package dev.greenroom.benchmarks;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The journeys with the shop in the test's JVM. Its database is not the embedded one, so only undo has triggers to pay for. */
class ObservingBenchmark {

    private static final String OFF = "Not observed";
    private static final Map<String, String> SETTINGS = new TreeMap<>(Map.of(
            OFF,
            "server.observe=false",
            "Observed, ignore",
            "cleanup.application-writes=ignore",
            "Observed, undo",
            "cleanup.application-writes=undo"));

    @Test
    void journeys() throws IOException {
        Samples time = new Samples("60 journeys in the shop's JVM, s");
        List<String> classPath = withTheShop(Contender.classPath("greenroom"));
        try (ShopSite shop = new ShopSite()) {
            SuitesBenchmark.inTurn(Integer.getInteger("rounds", 3), List.copyOf(SETTINGS.keySet()), name -> {
                Command suite = new Command(
                        Contender.junit(
                                classPath,
                                "Journeys",
                                List.of(
                                        "-Dgreenroom." + SETTINGS.get(name),
                                        "-Dgreenroom.workers=2",
                                        "-Dgreenroom.sign-in.once-per=worker",
                                        "-Dgreenroom.api.username=api",
                                        "-Dgreenroom.api.password=password",
                                        "-Dshop.api-password=password",
                                        "-Dspring.datasource.url=" + shop.databaseUrl())),
                        Map.of("REPEAT", "2"));
                time.add(name, shop.seeding(60, suite::run).seconds());
            });
        }
        time.print(OFF);
    }

    /** Adds the shop's classes, and the libraries from its jar. */
    private static List<String> withTheShop(List<String> suite) throws IOException {
        Path jar = Path.of(System.getProperty("shop.jar"));
        Path libraries =
                Files.createDirectories(Path.of("target/shop-libraries").toAbsolutePath());
        List<String> all = new ArrayList<>(suite);
        all.add(jar.resolveSibling("classes").toString());
        try (FileSystem packed = FileSystems.newFileSystem(jar);
                Stream<Path> files = Files.list(packed.getPath("BOOT-INF/lib"))) {
            for (Path file : files.toList()) {
                String name = file.getFileName().toString();
                if (suite.stream().noneMatch(entry -> entry.endsWith("/" + name))) {
                    all.add(Files.copy(file, libraries.resolve(name), StandardCopyOption.REPLACE_EXISTING)
                            .toString());
                }
            }
        }
        return all;
    }
}
