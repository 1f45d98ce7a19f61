package dev.greenroom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.support.Fork;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MainTest {

    @Test
    void anExpectedErrorHasNoStackTrace(@TempDir Path folder) throws IOException {
        try (Fork report = Fork.start(folder, List.of(Main.class.getName(), "report"))) {
            assertThat(report.fails()).contains("There is no report yet").doesNotContain("Exception", "\tat ");
        }
    }
}
