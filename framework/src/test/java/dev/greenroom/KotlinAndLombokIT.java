package dev.greenroom;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.support.MavenProject;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** The project's own tests use classes that the real Kotlin compiler and the real Lombok generate. */
@Isolated
class KotlinAndLombokIT {

    @Test
    void factoriesAndDataFilesWorkWithTheirClasses(@TempDir Path folder) throws IOException {
        assertThat(MavenProject.copy("kotlin-and-lombok", folder).build("test").passes())
                .contains("Greenroom: 12 passed, 0 failed");
    }
}
