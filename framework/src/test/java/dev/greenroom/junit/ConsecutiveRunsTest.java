package dev.greenroom.junit;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.cleanup.Cleanup;
import dev.greenroom.data.Fake;
import dev.greenroom.fixture.CurrentTest;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.support.Fork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.springframework.context.ApplicationContext;

/** Two runs in one JVM, which share Spring's cached context and nothing else. */
class ConsecutiveRunsTest {

    @GreenroomTest(properties = "greenroom.database.embedded=true")
    static class SampleTestCase {

        @Test
        void reportsWhatItGets(Page page, Fake fake, CurrentTest test, Cleanup cleanup, ApplicationContext context) {
            cleanup.rows("greenroom_ledger.run", "id", "none");
            System.out.println("> attempt " + test.attempt());
            System.out.println("> parallel " + System.getProperty("junit.jupiter.execution.parallel.enabled"));
            System.out.println("> context " + System.identityHashCode(context));
            System.out.println(
                    "> browser " + System.identityHashCode(page.context().browser()));
            System.out.println("> random " + fake.faker().random().nextLong());
            System.out.println("> unique " + fake.unique("x", 12));
        }
    }

    static final class TwoRuns {

        public static void main(String[] arguments) throws IOException {
            Path config = Files.writeString(Path.of("application.properties"), "greenroom.workers=2");
            runSample();
            Files.writeString(config, "greenroom.fail-on-flaky=true");
            Run.startNext();
            runSample();
            System.exit(0);
        }

        private static void runSample() {
            LauncherFactory.create()
                    .execute(LauncherDiscoveryRequestBuilder.request()
                            .selectors(DiscoverySelectors.selectClass(SampleTestCase.class))
                            .build());
        }
    }

    @Test
    void theSecondRunStartsAfresh(@TempDir Path folder) throws IOException {
        String output = Fork.start(folder, List.of(TwoRuns.class.getName())).passes();

        assertThat(values(output, "attempt")).containsExactly("1", "1");
        assertThat(values(output, "parallel")).containsExactly("true", "null");
        assertThat(Set.copyOf(values(output, "context"))).hasSize(1);
        assertThat(List.of("browser", "random", "unique"))
                .allSatisfy(name -> assertThat(values(output, name)).hasSize(2).doesNotHaveDuplicates());
        assertThat(output.lines().filter(line -> line.startsWith("Greenroom: 1 passed, 0 failed")))
                .hasSize(2);
        assertThat(output).doesNotContain("Exception");
        assertThat(Fork.results(folder).tests())
                .singleElement()
                .satisfies(test -> assertThat(test.attempts()).hasSize(1));
    }

    private static List<String> values(String output, String name) {
        String start = "> " + name + " ";
        return output.lines()
                .filter(line -> line.startsWith(start))
                .map(line -> line.substring(start.length()))
                .toList();
    }
}
