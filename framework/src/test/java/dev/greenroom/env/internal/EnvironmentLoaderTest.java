package dev.greenroom.env.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
import org.springframework.mock.env.MockEnvironment;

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

    @Test
    void aGradleSubprojectMayBeBelowAFolderThatIsNoBuild() throws IOException {
        write("settings.gradle.kts", "");
        write("config/application.yml", "greenroom.workers: 3");
        write("apps/shop/build.gradle.kts", "");

        assertThat(new RunSettings(root.resolve("apps/shop")).properties().workers())
                .isEqualTo("3");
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
    @CsvSource(delimiter = '|', textBlock = """
            .env         | X_A=file                     |
            .env         | X_A=file;GREENROOM_WORKERS=2 | file
            .env.test    | X_A=file                     | file
            .env.staging | X_A=file                     |
            """)
    void aPlainSpringTestReadsAFileOnlyIfItIsForGreenroomOrForItsProfile(String file, String lines, String value)
            throws IOException {
        write("pom.xml", "");
        write(file, lines.replace(';', '\n'));
        MockEnvironment environment = new MockEnvironment().withProperty("spring.profiles.active[0]", "test");

        new RunSettings(root).loader().load(environment, false);

        assertThat(environment.getProperty("X_A")).isEqualTo(value);
    }

    /** The values are those that {@code docker compose config} gives. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            export A=1                | 1
            A = 1                     | 1
            A: 1                      | 1
            A='x y'                   | x y
            A=p#ss                    | p#ss
            A=x # note                | x
            A=5" disk                 | 5" disk
            A="say \\"hi\\"" # note   | say "hi"
            A="a\\tb\\\\n\\$B\\d"     | a\tb\\n$B\\d
            A='it\\'s C:\\new'        | it's C:\\new
            A='pa$$w0rd${B}'          | pa$$w0rd${B}
            A='a${b ${c} \\${d}'      | a${b ${c} \\${d}
            A=$B${B}$$B$${B}$1$       | 22$B${B}$1$
            A=<${UNSET}$UNSET>        | <>
            A=${EMPTY:-x}${EMPTY-y}   | x
            A=${UNSET-${B:-{z}}}      | 2
            A=${EMPTY:+x}${EMPTY+$B}  | 2
            A=${B:?needed}            | 2
            A=${A:-own}               | own
            """)
    void readsValuesAsComposeDoes(String line, String value) throws IOException {
        write(".env", "B=2\nEMPTY=\nPASSED_ON\n" + line + "\nB=3");

        assertThat(load(Map.of()).getProperty("A")).isEqualTo(value);
    }

    @Test
    void aQuotedValueMayHaveSeveralLines() throws IOException {
        write(".env", "A=\"1\n# 2\\n3\"\nB='C:\\temp\\'\nC=${UNSET:?ask the team}");
        assertThatThrownBy(() -> load(Map.of()))
                .hasMessageStartingWith("Line 4 of " + root.resolve(".env") + " requires the variable UNSET");

        Environment environment = load(Map.of("UNSET", "4"));

        assertThat(Stream.of("A", "B", "C").map(environment::getProperty))
                .containsExactly("1\n# 2\n3", "C:\\temp\\", "4");
    }

    @Test
    void aVariableHasTheValueThatTakesPrecedence() throws IOException {
        write("config/application.yml", "shop.port: 81");
        write(
                ".env",
                "X_HOST=local\nX_PATH=a\nX_URL=${X_HOST}:${shop.port}/${X_PATH}/${X_LATER}\nX_LATER=c\nX_KEY=${X_SECOND:?}");
        write(".env.staging", "X_HOST=staging\nX_SECOND=2\nX_LINK=$X_URL?$X_KEY");

        Environment environment = load(Map.of("TEST_ENV", "staging", "X_PATH", "b"));

        assertThat(environment.getProperty("x.url")).isEqualTo("staging:81/b/c");
        assertThat(environment.getProperty("x.link")).isEqualTo("staging:81/b/c?2");
    }

    @Test
    void greenroomsOwnVariablesAreNeverBlanked() throws IOException {
        write(".env", "TEST_USER_PASSWORD=hunter$two\nBASE_URL=${UNSET}");
        Environment environment = load(Map.of());

        assertThat(environment.getProperty("greenroom.user.password")).isEqualTo("hunter$two");
        assertThatThrownBy(() -> environment.getProperty("BASE_URL")).hasMessageContaining("UNSET");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsMarkedFilesWithWindowsLineEnds(String charset) throws IOException {
        Files.writeString(root.resolve(".env"), "\uFEFFA=café\r\nB=2\r\n", Charset.forName(charset));

        assertThat(Stream.of("A", "B").map(load(Map.of())::getProperty)).containsExactly("café", "2");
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
