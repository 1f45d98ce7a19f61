package dev.greenroom;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.report.Status;
import dev.greenroom.report.TestResult;
import dev.greenroom.support.MavenProject;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples of {@code docs/spring-recipes.md}, by real builds of {@code src/it/recipes}. */
@Isolated
class RecipesIT {

    private static final int TESTS_WITHOUT_DOCKER = 21;

    @ParameterizedTest(name = "Boot {0}")
    @ValueSource(strings = {"4.0.10", "4.2.0"})
    void theRecipesPassAndLeaveNothing(String boot, @TempDir Path folder) throws IOException {
        MavenProject project = MavenProject.copy("recipes", folder).onBoot(boot);

        assertThat(project.build("test").passes())
                .contains("Left behind: nothing", "and not the embedded one, because a bean supplies the connection");

        // That one runs where there is Docker, and is skipped elsewhere.
        assertThat(project.results().tests())
                .filteredOn(test -> !test.id().contains("TestcontainersTest"))
                .map(TestResult::status)
                .hasSize(TESTS_WITHOUT_DOCKER)
                .containsOnly(Status.PASSED);
    }
}
