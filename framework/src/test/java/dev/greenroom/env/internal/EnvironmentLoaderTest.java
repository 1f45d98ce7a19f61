package dev.greenroom.env.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.env.Environment;

class EnvironmentLoaderTest {

    @TempDir
    Path root;

    private void write(String file, String text) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        Files.writeString(root.resolve(file), text);
    }

    private Environment load(Map<String, Object> overrides) throws IOException {
        write("pom.xml", "");
        write("module/pom.xml", "");
        return new RunSettings(root.resolve("module")).environmentWith(overrides);
    }

    @ParameterizedTest
    @ValueSource(strings = {"TEST_ENV", "spring.profiles.active"})
    void oneSwitchLoadsAnEnvironmentFromASubModule(String selector) throws IOException {
        write("config/application.yml", "x: {a: yaml, b: yaml, c: yaml, d: yaml, e: yaml}");
        write("config/application-staging.yml", "x: {b: staging yaml, c: staging yaml}");
        write(".env", "X_C=env\nX_D=env\nX_E=env");
        write(".env.staging", "X_D=staging env\nX_E=staging env");

        Environment environment = load(Map.of(selector, "staging", "x.e", "own"));

        assertThat(Stream.of("a", "b", "c", "d", "e").map(key -> environment.getProperty("x." + key)))
                .containsExactly("yaml", "staging yaml", "env", "staging env", "own");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            export A=1       | 1
            A = 1            | 1
            A='x y'          | x y
            A=p#ss           | p#ss
            A=x # note       | x
            A="say \\"hi\\"" | say "hi"
            A='pa$$w0rd${B}' | pa$$w0rd${B}
            """)
    void readsValuesAsAShellWould(String line, String value) throws IOException {
        write(".env", "B=2\n" + line + "\n");

        assertThat(load(Map.of()).getProperty("A")).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsMarkedFilesWithWindowsLineEnds(String charset) throws IOException {
        Files.writeString(root.resolve(".env"), "\uFEFFA=café\r\nB=2\r\n", Charset.forName(charset));

        assertThat(DotEnvFile.read(root.resolve(".env"))).containsOnly(entry("A", "café"), entry("B", "2"));
    }

    @Test
    void anotherCodePageIsRefusedUnlessOnlyCommentsUseIt() throws IOException {
        Charset cyrillic = Charset.forName("windows-1251");
        Files.writeString(root.resolve(".env"), "# пароль\nPIN=1\n", cyrillic);
        assertThat(load(Map.of()).getProperty("PIN")).isEqualTo("1");

        Files.writeString(root.resolve(".env"), "PIN=пароль\n", cyrillic);
        assertThatThrownBy(() -> load(Map.of())).hasMessageContainingAll("Cannot read PIN in", "save it as UTF-8");
    }

    @Test
    void aMalformedLineIsNamedButNotShown() throws IOException {
        write(".env", "A=1\n\nPIN 'hunter2\n");

        assertThatThrownBy(() -> load(Map.of()))
                .hasMessageStartingWith("Line 3 of " + root.resolve(".env") + " is malformed")
                .hasMessageNotContaining("hunter2");
    }
}
