package dev.greenroom.release;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.support.Fork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import tools.jackson.databind.json.JsonMapper;

/** The stored results are those of two shards that the release balanced by the stored timings. */
class StoredTimingsTest {

    @TempDir
    Path folder;

    /** Prints the methods that a shard would run. */
    static final class Discovery {
        public static void main(String[] arguments) {
            TestPlan plan = LauncherFactory.create()
                    .discover(LauncherDiscoveryRequestBuilder.request()
                            .selectors(DiscoverySelectors.selectClass(MixedRun.OutcomesTestCase.class))
                            .build());
            plan.getRoots().stream()
                    .flatMap(engine -> plan.getDescendants(engine).stream())
                    .filter(test -> plan.getChildren(test).isEmpty())
                    .map(TestIdentifier::getUniqueId)
                    .forEach(System.out::println);
        }
    }

    @ParameterizedTest
    @MethodSource("dev.greenroom.release.ReleaseFiles#stored")
    void eachShardGetsTheTestsThatTheReleaseGaveIt(Path release) throws IOException {
        Files.copy(
                release.resolve("timings.json"),
                Files.createDirectory(folder.resolve("config")).resolve("timings.json"));

        assertThat(testsOfShard(folder, 1)).isNotEmpty().isEqualTo(storedTestsOfShard(release, 1));
        assertThat(testsOfShard(folder, 2)).isNotEmpty().isEqualTo(storedTestsOfShard(release, 2));
    }

    static Set<String> testsOfShard(Path folder, int shard) throws IOException {
        try (Fork run = Fork.start(folder, List.of(Discovery.class.getName()), "-Dgreenroom.shard=" + shard + "/2")) {
            return run.passes()
                    .lines()
                    .filter(line -> line.startsWith("[engine:"))
                    .collect(toSet());
        }
    }

    static Set<String> storedTestsOfShard(Path release, int shard) {
        return JsonMapper.shared()
                .readTree(release.resolve("results/shard-" + shard + "/results.json"))
                .get("tests")
                .valueStream()
                .map(test -> test.get("id").asString().replaceFirst("/\\[test-template-invocation:.*", ""))
                .collect(toSet());
    }
}
