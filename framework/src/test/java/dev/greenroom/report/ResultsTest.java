package dev.greenroom.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.greenroom.GreenroomTest;
import dev.greenroom.cli.Main;
import dev.greenroom.fixture.CurrentTest;
import dev.greenroom.fixture.WorkerFixture;
import dev.greenroom.report.internal.format.Timings;
import dev.greenroom.support.Fork;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.ApplicationContext;
import tools.jackson.databind.json.JsonMapper;

class ResultsTest {

    /** As the first release wrote it. Never change it. */
    private static final String FORMAT_1 = """
      {"format":1,"complete":true,"leftBehind":["Left behind: x"],"problems":["p"],"shards":["1/1"],"tests":[{"id":"a","name":"CartIT.adds","project":"phone","tags":["smoke"],\
      "group":"CartIT#adds","status":"FAILED","attempts":[{"number":1,"status":"FAILED","started":1800000000000,"millis":7,"worker":"9/0",\
      "failure":{"message":"m","diagnosis":"d","source":"s","stackTrace":"t"},"steps":[{"title":"Pay","millis":1,"failed":true,"steps":[]}],\
      "files":["a/shot.png"],"annotations":[{"label":"l","text":"t"}],"metrics":{"load":1.5},"data":[],"replay":null}]}]}""";

    @TempDir
    Path folder;

    public static class Printing implements Reporter {
        @Override
        public void attemptFinished(TestResult test) {
            System.out.println(
                    "custom " + test.name() + " " + test.attempts().get(0).metrics());
            throw new IllegalStateException("and fails nothing");
        }

        @Override
        public void runFinished(RunResult run) {
            System.out.println("custom total " + run.count(Status.PASSED));
        }
    }

    @GreenroomTest
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class TwoTestCase {
        @Test
        void first(CurrentTest test) {
            test.metric("items", 3);
        }

        @Test
        void second() throws InterruptedException {
            new CountDownLatch(Integer.getInteger("hang", 0)).await();
        }
    }

    private Fork merge(String... sources) throws IOException {
        return Fork.start(
                folder,
                Stream.concat(Stream.of(Main.class.getName(), "merge-reports"), Stream.of(sources))
                        .toList());
    }

    @Test
    void aCustomReporterIsTold() throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("META-INF/services")).resolve(Reporter.class.getName()),
                Printing.class.getName());

        try (Fork run = Fork.start(
                folder,
                TwoTestCase.class,
                "--class-path=" + System.getProperty("java.class.path") + File.pathSeparator + folder)) {
            assertThat(run.passes()).contains("custom ResultsTest.TwoTestCase.first {items=3.0}", "custom total 2");
        }
    }

    @Test
    void aKilledRunYieldsWhatHadFinished() throws IOException {
        try (Fork run = Fork.start(folder, TwoTestCase.class, "-Dhang=1").awaitOutput("TwoTestCase.first")) {
            await().until(() -> Files.exists(folder.resolve("target/greenroom/report/index.html")));
            run.kill();
        }
        assertThat(Fork.results(folder).complete()).isFalse();
        Path part = folder.resolve("target/greenroom/parts")
                .toFile()
                .listFiles((parent, name) -> name.endsWith(".jsonl"))[0]
                .toPath();
        Files.writeString(part, "{\"format\":1,\"comp", StandardOpenOption.APPEND);

        assertThat(merge("target/greenroom").passes()).contains("1 passed, 0 failed, 0 flaky, 0 skipped so far");
    }

    @GreenroomTest
    static class BrokenWorkerTestCase {
        @TestConfiguration
        static class Own {
            @WorkerFixture
            AutoCloseable tenant() {
                return () -> {
                    throw new IllegalStateException("still in use");
                };
            }
        }

        @Test
        void passes(AutoCloseable tenant) {
            assertThat(tenant).isNotNull();
        }
    }

    @Test
    void whatWentWrongOutsideTheTestsIsReported() throws IOException {
        Fork.start(folder, BrokenWorkerTestCase.class).fails();
        assertThat(Fork.results(folder).problems())
                .containsExactly("The run's teardown failed: java.lang.IllegalStateException: still in use");

        Fork.start(folder, TwoTestCase.class, "-Dgreenroom.shard=2/3").passes();
        assertThat(merge("target/greenroom").passes()).contains("No results from shard 1/3, 3/3");
        assertThat(Fork.results(folder).complete()).isFalse();
    }

    @Test
    void aPlainSpringTestLeavesNoReportAndIgnoresAForeignEnvFile() throws IOException {
        Files.writeString(
                folder.resolve(".env"),
                "SPRING_DATASOURCE_URL=jdbc:postgresql://production.invalid/shop\nPASSED_THROUGH\n");
        try (Fork run = Fork.start(folder, PlainTestCase.class)) {
            assertThat(run.passes()).doesNotContain("Greenroom:");
        }
        assertThat(folder.resolve("target/greenroom")).doesNotExist();
    }

    @SpringBootTest(classes = Object.class)
    static class PlainTestCase {
        @Test
        void usesNothing(@Autowired ApplicationContext context) {
            assertThat(context.getEnvironment().getProperty("spring.datasource.url"))
                    .isNull();
        }
    }

    @Test
    void formatOneOpensWholeAndWhatItCannotReadIsRefused() throws IOException {
        Files.writeString(Files.createDirectories(folder.resolve("old/a")).resolve("shot.png"), "picture");
        Files.writeString(folder.resolve("old/results.json"), "\uFEFF" + FORMAT_1);

        merge("old").passes();

        assertThat(JsonMapper.shared().readTree(Files.readString(folder.resolve("target/greenroom/results.json"))))
                .isEqualTo(JsonMapper.shared().readTree(FORMAT_1));
        assertThat(folder.resolve("target/greenroom/a/shot.png")).hasContent("picture");
        assertThat(Timings.read(folder.resolve("target/greenroom/timings.json")))
                .isEqualTo(Map.of("CartIT#adds", 7L))
                .isEqualTo(Timings.read(Files.writeString(
                        folder.resolve("timings.json"), "{\"format\":1,\"millis\":{\"CartIT#adds\":7}}")));
        Files.writeString(folder.resolve("old/results.json"), FORMAT_1.replace("\"format\":1", "\"format\":2"));
        assertThat(merge("old").fails()).contains("is in format 2, which this version of Greenroom cannot read");
        merge(Files.createSymbolicLink(folder.resolve("link"), folder.resolve("target")) + "/greenroom")
                .passes();
        assertThat(merge("nowhere").fails()).contains("There are no results in");
        assertThat(folder.resolve("target/greenroom/a/shot.png")).exists();
    }
}
