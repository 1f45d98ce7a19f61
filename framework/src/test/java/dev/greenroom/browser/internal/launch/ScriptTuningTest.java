package dev.greenroom.browser.internal.launch;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.CDPSession;
import dev.greenroom.support.SiteTest;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.test.context.TestPropertySource;

class ScriptTuningTest {

    private static final String LATER =
            "--js-flags=--invocation-count-for-maglev=20000 --invocation-count-for-turbofan=60000";

    private static BrowserProperties launch(Map<String, String> settings) {
        return new Binder(new MapConfigurationPropertySource(settings)).bindOrCreate("", BrowserProperties.class);
    }

    @Test
    void keepsScriptStreamingUnlessPagesAreRecycled() {
        assertThat(ScriptTuning.addTo(launch(Map.of("args", "--mute-audio")), false)
                        .args())
                .containsExactly("--mute-audio", LATER);
        assertThat(ScriptTuning.addTo(launch(Map.of()), true).args()).containsExactly(LATER + " --no-script-streaming");
    }

    @ParameterizedTest
    @CsvSource({"args, --js-flags=", "args, --js-flags=--expose-gc", "engine, firefox", "server, ws://browsers.invalid"
    })
    void leavesOtherLaunchesAlone(String setting, String value) {
        BrowserProperties launch = launch(Map.of(setting, value));

        assertThat(ScriptTuning.addTo(launch, true)).isEqualTo(launch);
    }

    @Nested
    @TestPropertySource(properties = "greenroom.browser.isolation=recycle")
    class WithRecyclingInTheSettings extends SiteTest {

        @Test
        void chromiumIsStartedWithTheFlags(Browser browser) {
            CDPSession devTools = browser.newBrowserCDPSession();

            assertThat(devTools.send("SystemInfo.getInfo").get("commandLine").getAsString())
                    .contains(LATER + " --no-script-streaming");
            devTools.detach();
        }
    }
}
