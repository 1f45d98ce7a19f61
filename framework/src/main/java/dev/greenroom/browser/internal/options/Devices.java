package dev.greenroom.browser.internal.options;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.impl.PlaywrightImpl;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Names;
import dev.greenroom.support.internal.NearestName;
import java.util.HashMap;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Playwright's list of devices, which its public Java API does not expose. */
final class Devices {

    private Devices() {}

    static void emulate(String name, Playwright playwright, Browser.NewContextOptions options) {
        Map<String, JsonNode> devices = new HashMap<>();
        JsonMapper.shared()
                .readTree(((PlaywrightImpl) playwright).deviceDescriptors().toString())
                .forEach(each -> devices.put(each.get("name").asString(), each.get("descriptor")));
        JsonNode device = Names.match(name, devices.keySet(), known -> known)
                .map(devices::get)
                .orElseThrow(() -> LabelledMessage.of("Playwright has no device named \"" + name + "\"")
                        .line("Nearest", NearestName.to(name, devices.keySet()))
                        .asIllegalArgument());
        JsonNode screen = device.has("screen") ? device.get("screen") : device.get("viewport");
        options.setUserAgent(device.get("userAgent").asString())
                .setViewportSize(
                        device.at("/viewport/width").asInt(),
                        device.at("/viewport/height").asInt())
                .setScreenSize(screen.get("width").asInt(), screen.get("height").asInt())
                .setDeviceScaleFactor(device.get("deviceScaleFactor").asDouble())
                .setIsMobile(device.get("isMobile").asBoolean())
                .setHasTouch(device.get("hasTouch").asBoolean());
    }
}
