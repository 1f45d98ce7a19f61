package dev.greenroom.benchmarks;

import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.junit.Options;
import com.microsoft.playwright.junit.OptionsFactory;
import java.net.URL;
import java.nio.file.Path;

public class Site implements OptionsFactory {

    static final String URL = System.getenv("SITE");

    static BrowserType.LaunchOptions browser() {
        return new BrowserType.LaunchOptions().setExecutablePath(Path.of(System.getenv("BROWSER")));
    }

    @Override
    public Options getOptions() {
        return new Options().setBaseUrl(URL).setLaunchOptions(browser());
    }
}
