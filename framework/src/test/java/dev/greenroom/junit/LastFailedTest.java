package dev.greenroom.junit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.support.Fork;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LastFailedTest {

    @TempDir
    Path folder;

    static class MixedTestCase {

        @BeforeAll
        static void setUp() {
            assertThat(Boolean.getBoolean("no-setup")).isFalse();
        }

        @Test
        void passes() {
            System.out.println("Ran passes");
        }

        @ParameterizedTest
        @ValueSource(ints = {1, 2})
        void wobbles(int number) {
            System.out.println("Ran wobbles");
            assertThat(number).isNotEqualTo(Integer.getInteger("bad"));
        }
    }

    private Fork run(String option) throws IOException {
        return Fork.start(folder, MixedTestCase.class, option);
    }

    @Test
    void rerunsOnlyWhatFailedUntilItPasses() throws IOException {
        run("-Dbad=1").fails();

        assertThat(run("-Dgreenroom.last-failed=true").passes())
                .contains("Ran wobbles")
                .doesNotContain("Ran passes");
        assertThat(run("-Dgreenroom.last-failed=true").passes())
                .contains("no failure is on record")
                .doesNotContain("Ran ");
    }

    @Test
    void aClassWhoseSetupFailedRunsWhole() throws IOException {
        run("-Dno-setup=true").fails();

        assertThat(run("-Dgreenroom.last-failed=true").passes()).contains("Ran wobbles", "Ran passes");
        assertThat(folder.resolve("target/greenroom/failed-tests")).isEmptyDirectory();
    }
}
