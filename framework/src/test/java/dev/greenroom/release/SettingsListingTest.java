package dev.greenroom.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** Shows that the check of the settings tells a break from growth. */
class SettingsListingTest {

    enum Mode {
        OFF
    }

    enum GrownMode {
        OFF,
        ON_FAILURE
    }

    record Route(String listPath) {}

    record BrokenRoute(String path) {}

    @Test
    void aSettingKeepsItsNameTypeAndDefault() {
        List<String> released = setting("wait", Duration.class, "2m");

        assertThat(SettingsListing.breaks(released, setting("pause", Duration.class, "2m")))
                .containsExactly("wait: defaults to 2m", "wait: is a java.time.Duration");
        assertThat(SettingsListing.breaks(released, setting("wait", String.class, "2m")))
                .containsExactly("wait: is a java.time.Duration");
        assertThat(SettingsListing.breaks(released, setting("wait", Duration.class, "1m")))
                .containsExactly("wait: defaults to 2m");
    }

    @Test
    void anEnumMayBeRenamedAndGrowButNotShrink() {
        List<String> fewer = setting("mode", Mode.class, "off");
        List<String> more = setting("mode", GrownMode.class, "off");

        assertThat(SettingsListing.breaks(fewer, more)).isEmpty();
        assertThat(SettingsListing.breaks(more, fewer)).containsExactly("mode: accepts on-failure");
    }

    @Test
    void aGroupKeepsItsFields() {
        assertThat(SettingsListing.breaks(setting("route", Route.class, ""), setting("route", BrokenRoute.class, "")))
                .containsExactly("route: has list-path, a java.lang.String");
    }

    private static List<String> setting(String name, Class<?> type, String byDefault) {
        return SettingsListing.of(JsonMapper.shared()
                .valueToTree(Map.of(
                        "properties",
                        List.of(Map.of("name", name, "type", type.getName(), "defaultValue", byDefault)))));
    }
}
