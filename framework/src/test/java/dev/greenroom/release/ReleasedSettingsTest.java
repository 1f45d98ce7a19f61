package dev.greenroom.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import tools.jackson.databind.json.JsonMapper;

class ReleasedSettingsTest {

    @Test
    void everyReleasedSettingKeepsItsTypeChoicesAndDefault() throws IOException {
        List<String> now = SettingsListing.of(JsonMapper.shared()
                .readTree(ReleaseFiles.mainClasses().resolve("META-INF/spring-configuration-metadata.json")));
        Files.write(ReleaseFiles.next("settings.txt"), now);

        assertThat(SettingsListing.breaks(ReleaseFiles.listing("settings.txt"), now))
                .as("Gone or changed; framework/target/release/settings.txt lists what there is now")
                .isEmpty();
    }

    static List<String> variables() throws IOException {
        return ReleaseFiles.listing("variables.txt");
    }

    @ParameterizedTest
    @MethodSource("variables")
    void everyReleasedVariableStandsForItsSetting(String line) {
        String[] columns = line.split(" *\\| *");
        String name = StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME;
        StandardEnvironment environment = new StandardEnvironment();
        environment
                .getPropertySources()
                .replace(name, new SystemEnvironmentPropertySource(name, Map.of(columns[0], columns[2])));

        try (ConfigurableApplicationContext application = new SpringApplicationBuilder(Object.class)
                .web(WebApplicationType.NONE)
                .environment(environment)
                .run()) {
            assertThat(application.getEnvironment().getProperty(columns[1]))
                    .as("%s, given %s", columns[1], columns[0])
                    .isEqualTo(columns[2]);
        }
    }
}
