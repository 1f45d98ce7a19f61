package dev.greenroom.browser.internal.launch;

import dev.greenroom.support.internal.LabelledMessage;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.StringUtils;

/**
 * Settings that choose and launch the browser.
 *
 * @param engine The browser engine: chromium, firefox or webkit.
 * @param executable The path of the browser to launch. By default, Greenroom finds or downloads one.
 * @param channel The Playwright browser channel to launch, such as chrome or msedge.
 * @param headless Whether the browser runs without a window.
 * @param args Additional command-line arguments for the browser.
 * @param server The WebSocket URL of a Playwright server to use instead of a local browser.
 * @param cdp The URL of a running Chromium's DevTools (CDP) endpoint to use instead of a local browser.
 * @param grid The URL of a Selenium Grid that provides Chrome or Edge instead of a local browser.
 * @param slowMo How long to pause after each action, so that you can watch a test.
 */
@ConfigurationProperties("greenroom.browser")
public record BrowserProperties(
        @DefaultValue("chromium") Engine engine,
        @DefaultValue("") String executable,
        @DefaultValue("") String channel,
        @DefaultValue("true") boolean headless,
        @DefaultValue List<String> args,
        @DefaultValue("") String server,
        @DefaultValue("") String cdp,
        @DefaultValue("") String grid,
        @DefaultValue("0ms") Duration slowMo) {

    public BrowserProperties {
        if (Stream.of(server, cdp, grid).filter(StringUtils::hasText).count() > 1) {
            throw LabelledMessage.of("More than one remote browser is set")
                    .action("set only one of greenroom.browser.server, cdp and grid")
                    .asIllegalArgument();
        }
        if (engine != Engine.CHROMIUM && !(cdp.isEmpty() && grid.isEmpty())) {
            throw LabelledMessage.of("Only Chromium can be driven through CDP or a Selenium Grid")
                    .action("use greenroom.browser.server for " + engine.id())
                    .asIllegalArgument();
        }
    }

    /** Returns the options that Playwright reads only from its driver's environment variables. */
    public Map<String, String> driverEnvironment(boolean debugging) {
        Map<String, String> environment = new HashMap<>();
        if (!grid.isEmpty()) {
            environment.put("SELENIUM_REMOTE_URL", grid);
        }
        if (debugging) {
            environment.put("PWDEBUG", "1");
        }
        return environment;
    }

    BrowserProperties withArgument(String last) {
        List<String> all = Stream.concat(args.stream(), Stream.of(last)).toList();
        return new BrowserProperties(engine, executable, channel, headless, all, server, cdp, grid, slowMo);
    }

    public boolean isRemote() {
        return !(server + cdp + grid).isEmpty();
    }
}
