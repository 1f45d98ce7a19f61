package dev.greenroom.database.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.zaxxer.hikari.HikariDataSource;
import dev.greenroom.env.internal.RunSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.env.Environment;
import org.springframework.mock.env.MockEnvironment;

@ExtendWith(OutputCaptureExtension.class)
class ConnectionSettingsTest {

    private static Optional<ConnectionSettings> login(String url) {
        return ConnectionSettings.find(new MockEnvironment().withProperty("greenroom.database.url", url), () -> null);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "//db?password=hunter22",
                "//me:hunter22@db/shop",
                "//db:x/shop?password=hunter22",
                "//db/shop?password=hunter22%"
            })
    void aMalformedUrlKeepsItsPassword(String url, CapturedOutput output) {
        assertThatIllegalStateException()
                .isThrownBy(() -> login("jdbc:postgresql:" + url))
                .withMessageStartingWith("The database's URL is malformed")
                .withMessageNotContaining("hunter22")
                .withNoCause();
        assertThat(output).doesNotContain("hunter22");
    }

    @ParameterizedTest
    @CsvSource({
        "postgres://me:p%40ss+1@db/shop?sslmode=require, //db/shop?sslmode=require, p@ss+1",
        "postgresql://me:p@s/s#100%@db:5433/shop, //db:5433/shop, p@s/s#100%",
        "postgres://me@db, //db/, ''"
    })
    void takesAUriAsHostingServicesGiveIt(String uri, String address, String password) {
        assertThat(login(uri))
                .contains(new ConnectionSettings("jdbc:postgresql:" + address, "me", password, "", "", Map.of()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            spring.datasource.url: jdbc:postgresql:dev                                                            |
            spring.datasource.url: ${UNSET_URL:jdbc:postgresql:dev}                                               |
            spring.datasource.url: ${DB_URL:jdbc:postgresql:dev}                                                  | jdbc:postgresql:set
            a: 1~---~spring: {config.activate.on-profile: staging, datasource.url: 'jdbc:postgresql:part'} | jdbc:postgresql:part
            """)
    void aRemoteSiteGetsOnlyADatabaseThatItsEnvironmentChose(String yaml, String expected, @TempDir Path folder)
            throws IOException {
        Path file = Files.writeString(folder.resolve("application.yml"), yaml.replace('~', '\n'));
        Environment environment = new RunSettings(folder)
                .environmentWith(Map.of(
                        "spring.config.location", "file:" + file,
                        "TEST_ENV", "staging",
                        "BASE_URL", "http://127.0.0.1:1",
                        "DB_URL", "jdbc:postgresql:set"));

        assertThat(ConnectionSettings.find(environment, () -> null).map(ConnectionSettings::url))
                .isEqualTo(Optional.ofNullable(expected));
    }

    @Test
    void readsTheDriverPropertiesOfAPoolOrOfItsSettings() {
        try (HikariDataSource pool = new HikariDataSource()) {
            pool.setDataSourceClassName("org.postgresql.ds.PGSimpleDataSource");
            Map.of("serverName", "db", "databaseName", "shop", "currentSchema", "sales")
                    .forEach(pool::addDataSourceProperty);
            Environment settings = new MockEnvironment()
                    .withProperty("spring.datasource.url", "jdbc:postgresql://db:5432/shop")
                    .withProperty("spring.datasource.hikari.data-source-properties.currentSchema", "sales");

            assertThat(List.of(
                            ConnectionSettings.find(new MockEnvironment(), () -> pool),
                            ConnectionSettings.find(settings, () -> null)))
                    .containsOnly(Optional.of(new ConnectionSettings(
                            "jdbc:postgresql://db:5432/shop", "", "", "", "", Map.of("currentSchema", "sales"))));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"shop", "/", "//db/", "//a:1,b:2/shop?ssl=true&password=a%2Fb@/c", "//[::1]:5432/shop"})
    void takesEveryFormOfTheDriver(String url) {
        assertThat(login("jdbc:postgresql:" + url)).isPresent();
    }
}
