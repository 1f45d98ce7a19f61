package dev.greenroom.network.internal;

import static java.util.Objects.requireNonNull;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Tracing;
import com.microsoft.playwright.options.HarContentPolicy;
import com.microsoft.playwright.options.HarMode;
import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.network.Har;
import dev.greenroom.network.internal.har.HarReplay;
import dev.greenroom.network.internal.har.HarScrubber;
import dev.greenroom.network.internal.url.UrlPattern;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.support.internal.FileNames;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;

/** Records a test's {@link Har} file, or starts to replay it. */
@Lazy
public final class HarFiles {

    /** Stands for the base URL, whose port changes from run to run. */
    private static final String SITE = "https://site.invalid";

    private final HarProperties settings;
    private final SiteUrls site;

    HarFiles(Environment environment, SiteUrls site) {
        this.settings = Binder.get(environment).bindOrCreate("greenroom.har", HarProperties.class);
        this.site = site;
    }

    public void applyTo(BrowserContext context) {
        RunningTest test = RunningTest.current("BrowserContext");
        Har har = test.testIdentity().nearest(Har.class).orElse(null);
        if (har == null) {
            return;
        }
        Path root = Path.of(settings.folder());
        Path file = har.value().isEmpty() ? test.keptFile(root, ".har") : FileNames.resolve(root, har.value());
        UrlPattern pattern = new UrlPattern(har.url(), site);
        try {
            if (Files.exists(file) && !settings.update()) {
                String text = TextFiles.decode(Files.readAllBytes(file));
                HarReplay.start(
                        test,
                        context,
                        file,
                        text.replace(SITE, site.findBaseUrl().orElse(SITE)),
                        pattern);
            } else {
                record(test, context, file, pattern);
            }
        } catch (IOException e) {
            throw LabelledMessage.of("Cannot use " + file).line("Cause", e).asIllegalState(e);
        }
    }

    private void record(RunningTest test, BrowserContext context, Path file, UrlPattern pattern) throws IOException {
        Path folder = Files.createTempDirectory("greenroom-har");
        test.teardown().atVeryEnd(() -> FileSystemUtils.deleteRecursively(folder));
        Path unmasked = folder.resolve("traffic.har");
        context.tracing()
                .startHar(
                        unmasked,
                        new Tracing.StartHarOptions()
                                .setContent(HarContentPolicy.EMBED)
                                .setMode(HarMode.MINIMAL));
        test.teardown().atEnd(() -> {
            if (test.failures().failure() == null) {
                context.tracing().stopHar();
                save(unmasked, file, pattern);
            }
        });
    }

    /** Returns a HAR file's text with only the matching requests, and with secrets masked, for people to read. */
    public static String scrubbed(Path recorded, Predicate<JsonNode> request) {
        return scrubbed(recorded, request, new HarScrubber(false));
    }

    private static String scrubbed(Path recorded, Predicate<JsonNode> request, HarScrubber scrubber) {
        JsonNode har = JsonMapper.shared().readTree(recorded);
        ArrayNode entries = har.path("log").withArrayProperty("entries");
        List<JsonNode> wanted = entries.valueStream()
                .filter(entry -> request.test(entry.path("request")))
                .toList();
        // Scrubs all entries, because an excluded request may be the one that identifies a secret.
        scrubber.scrub(har.path("log"));
        entries.removeAll().addAll(wanted);
        return har.toPrettyString() + "\n";
    }

    private void save(Path recorded, Path file, UrlPattern pattern) throws IOException {
        String text = scrubbed(
                recorded,
                request -> pattern.matches(
                        request.path("method").asString(), request.path("url").asString()),
                new HarScrubber(true));
        Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
        Files.writeString(
                file,
                site.findBaseUrl()
                        .map(base -> text.replaceAll(Pattern.quote(base) + "(?![\\w.:-])", SITE))
                        .orElse(text));
        LoggerFactory.getLogger(HarFiles.class).warn("Recorded {}. Review it for secrets before you commit it.", file);
    }
}
