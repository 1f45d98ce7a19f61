package dev.greenroom.support.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileNamesTest {

    @TempDir
    Path root;

    @ParameterizedTest
    @ValueSource(strings = {"aux", "NUL", "con.png", "Com1.tar.gz", "lpt9.chromium-windows.png"})
    void aNewFileAvoidsTheNamesOfWindowsDevices(String name) {
        String device = name.split("\\.")[0];

        assertThat(List.of(
                        FileNames.of(name),
                        KeptFiles.locate(root, name).getFileName().toString()))
                .allSatisfy(safe -> assertThat(safe).startsWith(device + "-"));
        assertThat(FileNames.of(device + "x")).isEqualTo(device + "x");
    }

    @Test
    void aLongNameFitsInAnyScript() throws IOException {
        for (String text : List.of("注".repeat(80), "a" + "\uD840\uDC00".repeat(70))) {
            assertThat(FileNames.of(text).getBytes(UTF_8)).hasSizeLessThanOrEqualTo(120);
            assertThat(FileNames.of(text)).isNotEqualTo(FileNames.of(text + "b"));
            assertThat(Files.createFile(KeptFiles.locate(root, FileNames.kept(text) + ".chromium-linux.png")))
                    .exists();
        }
    }

    @Test
    void aCommittedFileGetsAHashOnlyIfANeighbourDiffersJustByCase() throws IOException {
        Path first = Files.createDirectories(KeptFiles.locate(root, "Cart/home.png"));
        Path second = Files.createDirectories(KeptFiles.locate(root, "Cart/Home.png"));

        assertThat(first).isEqualTo(root.resolve("Cart/home.png"));
        assertThat(second.toString()).isNotEqualToIgnoringCase(first.toString());
        Files.delete(first);
        assertThat(KeptFiles.locate(root, "Cart/Home.png")).isEqualTo(second);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aCommittedFileThatExistsKeepsItsName() throws IOException {
        for (String name : List.of("Cart/aux/home.png", "Cart/aux/Home.png", "Cart/Aux/home.png")) {
            Path released = Files.createDirectories(root.resolve(name));

            assertThat(KeptFiles.locate(root, name)).isEqualTo(released);
        }
    }
}
