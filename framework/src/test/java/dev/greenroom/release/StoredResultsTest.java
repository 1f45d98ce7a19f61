package dev.greenroom.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.cli.Main;
import dev.greenroom.report.Attempt;
import dev.greenroom.report.RunResult;
import dev.greenroom.report.Status;
import dev.greenroom.report.TestResult;
import dev.greenroom.support.Fork;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

class StoredResultsTest {

    private static final JsonMapper JSON = JsonMapper.shared();

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("dev.greenroom.release.ReleaseFiles#stored")
    void twoShardsMergeWithEveryFieldAndFile(Path release) throws IOException {
        FileSystemUtils.copyRecursively(release.resolve("results"), folder.resolve("results"));
        List<Path> shards = List.of(folder.resolve("results/shard-1"), folder.resolve("results/shard-2"));

        try (Fork merge = Fork.start(folder, List.of(Main.class.getName(), "merge-reports", "results"))) {
            merge.passes();
        }

        RunResult merged = Fork.results(folder);
        assertThat(merged.complete()).isTrue();
        assertThat(merged.shards()).containsExactly("1/2", "2/2");
        assertThat(merged.tests()).extracting(TestResult::status).contains(Status.values());
        assertThat(merged.tests())
                .map(StoredResultsTest::asStored)
                .containsExactlyInAnyOrderElementsOf(stored(shards, "tests").toList());
        assertThat(merged.leftBehind())
                .isNotEmpty()
                .isEqualTo(stored(shards, "leftBehind").map(JsonNode::asString).toList());
        assertThat(merged.problems())
                .isNotEmpty()
                .isEqualTo(stored(shards, "problems").map(JsonNode::asString).toList());
        assertThat(folder.resolve("target/greenroom/report/index.html"))
                .content()
                .contains("failsInABrowser");
        for (Path shard : shards) {
            assertEvidenceIsCopied(shard);
        }
    }

    private void assertEvidenceIsCopied(Path shard) {
        stored(List.of(shard), "tests")
                .flatMap(test -> test.findValues("files").stream())
                .flatMap(JsonNode::valueStream)
                .forEach(file -> assertThat(folder.resolve("target/greenroom").resolve(file.asString()))
                        .hasSameBinaryContentAs(shard.resolve(file.asString())));
    }

    private static Stream<JsonNode> stored(List<Path> shards, String field) {
        return shards.stream()
                .flatMap(shard ->
                        JSON.readTree(shard.resolve("results.json")).get(field).valueStream());
    }

    /** What the public API says of a test, in the shape of format 1, whichever format the merge wrote. */
    private static JsonNode asStored(TestResult test) {
        ObjectNode json = JSON.createObjectNode()
                .put("id", test.id())
                .put("name", test.name())
                .put("project", test.project())
                .putPOJO("tags", test.tags())
                .put("group", test.group())
                .put("status", test.status().name())
                .putPOJO(
                        "attempts",
                        test.attempts().stream()
                                .map(StoredResultsTest::asStored)
                                .toList());
        // Through text, so that numbers get the types that they have in the file.
        return JSON.readTree(JSON.writeValueAsString(json));
    }

    private static JsonNode asStored(Attempt attempt) {
        return JSON.createObjectNode()
                .put("number", attempt.number())
                .put("status", attempt.status().name())
                .put("started", attempt.start().toEpochMilli())
                .put("millis", attempt.duration().toMillis())
                .put("worker", attempt.worker())
                .putPOJO("failure", attempt.failure() == null ? null : asStored(attempt.failure()))
                .putPOJO("steps", asStored(attempt.steps()))
                .putPOJO("files", attempt.files())
                .putPOJO("annotations", attempt.annotations())
                .putPOJO("metrics", attempt.metrics())
                .putPOJO("data", attempt.data())
                .put("replay", attempt.replay());
    }

    private static JsonNode asStored(Attempt.Failure failure) {
        return JSON.createObjectNode()
                .put("message", failure.message())
                .put("diagnosis", failure.diagnosis())
                .put("source", failure.source())
                .put("stackTrace", failure.stackTrace());
    }

    private static List<ObjectNode> asStored(List<Attempt.Step> steps) {
        return steps.stream()
                .map(step -> JSON.createObjectNode()
                        .put("title", step.title())
                        .put("millis", step.duration().toMillis())
                        .put("failed", step.failed())
                        .putPOJO("steps", asStored(step.steps())))
                .toList();
    }
}
