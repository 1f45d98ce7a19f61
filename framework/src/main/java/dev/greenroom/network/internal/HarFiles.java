package dev.greenroom.network.internal;

import static java.util.Objects.requireNonNull;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Request;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.Tracing;
import com.microsoft.playwright.options.HarContentPolicy;
import com.microsoft.playwright.options.HarMode;
import com.microsoft.playwright.options.HarNotFound;
import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.network.Har;
import dev.greenroom.network.internal.url.UrlPattern;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.support.internal.FileNames;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.opentest4j.AssertionFailedError;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;
import org.springframework.util.FileSystemUtils;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;

/** Records or replays a test's {@link Har} file through Playwright, which only ever sees a private copy. */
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
            Path folder = Files.createTempDirectory("greenroom-har");
            test.teardown().atVeryEnd(() -> FileSystemUtils.deleteRecursively(folder));
            Path copy = folder.resolve("traffic.har");
            if (Files.exists(file) && !settings.update()) {
                replay(test, context, file, copy, pattern);
            } else {
                context.tracing()
                        .startHar(
                                copy,
                                new Tracing.StartHarOptions()
                                        .setContent(HarContentPolicy.EMBED)
                                        .setMode(HarMode.MINIMAL));
                test.teardown().atEnd(() -> {
                    if (test.failures().failure() == null) {
                        context.tracing().stopHar();
                        save(copy, file, pattern);
                    }
                });
            }
        } catch (IOException e) {
            throw LabelledMessage.of("Cannot use " + file).line("Cause", e).asIllegalState(e);
        }
    }

    /** Returns a HAR file's text with only the matching requests, and with secrets masked. */
    public static String scrubbed(Path recorded, Predicate<JsonNode> request) {
        JsonNode har = JsonMapper.shared().readTree(recorded);
        ArrayNode entries = har.path("log").withArrayProperty("entries");
        List<JsonNode> wanted = entries.valueStream()
                .filter(entry -> request.test(entry.path("request")))
                .toList();
        // Scrubs all entries, because an excluded request may be the one that identifies a secret.
        new HarScrubber().scrub(entries.valueStream().toList());
        entries.removeAll().addAll(wanted);
        return har.toPrettyString() + "\n";
    }

    private void save(Path recorded, Path file, UrlPattern pattern) throws IOException {
        String text = scrubbed(
                recorded,
                request -> pattern.matches(
                        request.path("method").asString(), request.path("url").asString()));
        Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
        Files.writeString(
                file,
                site.findBaseUrl()
                        .map(base -> text.replaceAll(Pattern.quote(base) + "(?![\\w.:-])", SITE))
                        .orElse(text));
        LoggerFactory.getLogger(HarFiles.class).warn("Recorded {}. Review it for secrets before you commit it.", file);
    }

    /** Playwright tries routes newest first. */
    private void replay(RunningTest test, BrowserContext context, Path file, Path copy, UrlPattern pattern)
            throws IOException {
        String text = TextFiles.decode(Files.readAllBytes(file));
        if (!isHar(text)) {
            throw LabelledMessage.of(file + " is not a HAR file")
                    .action("record it again with -Dgreenroom.har.update=true")
                    .asIllegalState();
        }
        Files.writeString(copy, text.replace(SITE, site.findBaseUrl().orElse(SITE)));
        route(context, pattern, route -> {
            test.failures()
                    .failLater(new AssertionFailedError(LabelledMessage.of("A request is not in " + file)
                            .line(
                                    "Request",
                                    route.request().method() + " "
                                            + route.request().url())
                            .action("record it again with -Dgreenroom.har.update=true, or narrow the url of @Har")
                            .toString()));
            route.abort();
        });
        context.routeFromHAR(copy, new BrowserContext.RouteFromHAROptions().setNotFound(HarNotFound.FALLBACK));
        route(context, pattern, route -> route.fallback(scrubbed(route.request())));
    }

    private static void route(BrowserContext context, UrlPattern pattern, Consumer<Route> handler) {
        context.route(url -> true, route -> {
            if (pattern.matches(route.request().method(), route.request().url())) {
                handler.accept(route);
            } else {
                route.fallback();
            }
        });
    }

    /** A request matches its recorded entry only if its secrets are masked in the same way. */
    private static Route.FallbackOptions scrubbed(Request request) {
        HarScrubber scrubber = new HarScrubber();
        Route.FallbackOptions options = new Route.FallbackOptions().setUrl(scrubber.url(request.url()));
        String body = request.postData();
        String clean =
                body == null ? null : scrubber.body(body, request.headers().getOrDefault("content-type", ""));
        return clean == null || clean.equals(body) ? options : options.setPostData(clean);
    }

    private static boolean isHar(String text) {
        try {
            return JsonMapper.shared().readTree(text).at("/log/entries").isArray();
        } catch (JacksonException notJson) {
            return false;
        }
    }
}
