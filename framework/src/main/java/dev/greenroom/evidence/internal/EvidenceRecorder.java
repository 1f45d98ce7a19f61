package dev.greenroom.evidence.internal;

import static java.util.Objects.requireNonNull;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.Tracing;
import com.microsoft.playwright.options.HarContentPolicy;
import dev.greenroom.browser.internal.Browsers;
import dev.greenroom.browser.internal.OpenPages;
import dev.greenroom.browser.internal.launch.Ffmpeg;
import dev.greenroom.browser.internal.launch.PlaywrightDriver;
import dev.greenroom.network.internal.HarFiles;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.support.internal.Secrets;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;
import org.springframework.util.FileSystemUtils;

/** Records traces, videos and HAR files of a test's contexts, and saves those that the settings ask for. */
@Lazy
public final class EvidenceRecorder implements OpenPages.Watcher {

    private final EvidenceProperties settings;
    private final Browsers browsers;

    EvidenceRecorder(Environment environment, Browsers browsers) {
        this.settings = Binder.get(environment).bindOrCreate("greenroom.evidence", EvidenceProperties.class);
        this.browsers = browsers;
    }

    @Override
    public void started(RunningTest test, OpenPages pages) {
        PageSnapshots snapshots = new PageSnapshots(test, pages, settings.screenshot());
        test.onFailure(snapshots::afterFailure);
        test.failures().check(snapshots::afterBody);
    }

    @Override
    public void opened(RunningTest test, OpenPages pages, BrowserContext context) {
        if (settings.trace().records(test)) {
            context.tracing()
                    .start(new Tracing.StartOptions()
                            .setTitle(test.toString())
                            .setScreenshots(true)
                            .setSnapshots(true)
                            .setSources(PlaywrightDriver.findsSources()));
            test.teardown().atEnd(() -> {
                if (settings.trace().keeps(test) && !context.isClosed()) {
                    tolerantly(
                            test,
                            context,
                            "trace",
                            () -> test.attachments()
                                    .attach(
                                            "trace.zip",
                                            file -> context.tracing().stop(new Tracing.StopOptions().setPath(file))));
                }
            });
        }
    }

    @Override
    public Consumer<BrowserContext> configure(RunningTest test, Browser.NewContextOptions options) {
        boolean video = settings.video().records(test);
        boolean har = settings.har().records(test);
        if (!video && !har) {
            return context -> {};
        }
        if (video && !browsers.usesServer(test)) {
            Ffmpeg.of(test.run()).ensure();
        }
        Path folder = temporaryFolder();
        List<Runnable> keeping = new ArrayList<>();
        // Added before the context's teardown step so that it runs after it: recordings are complete only once it
        // closes.
        test.teardown().atEnd(() -> FileSystemUtils.deleteRecursively(folder));
        test.teardown().atEnd(() -> keeping.forEach(Runnable::run));
        if (video) {
            options.setRecordVideoDir(folder);
        }
        if (har) {
            options.setRecordHarPath(folder.resolve("raw.har")).setRecordHarContent(HarContentPolicy.EMBED);
        }
        return context -> {
            List<Page> pages = new ArrayList<>();
            context.onPage(pages::add);
            keeping.add(() -> keep(test, context, pages, folder.resolve("raw.har")));
        };
    }

    private static Path temporaryFolder() {
        try {
            return Files.createTempDirectory("greenroom-evidence");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void keep(RunningTest test, BrowserContext context, List<Page> pages, Path har) {
        if (settings.video().keeps(test)) {
            pages.forEach(page -> tolerantly(
                    test,
                    context,
                    "video",
                    () -> test.attachments()
                            .attach(
                                    "video.webm",
                                    file -> requireNonNull(page.video()).saveAs(file))));
        }
        if (settings.har().keeps(test) && Files.exists(har)) {
            test.attachments()
                    .attach("network.har", file -> Files.writeString(file, HarFiles.scrubbed(har, entry -> true)));
        }
    }

    /** Only logs an error, because missing evidence must not fail a test. */
    private static void tolerantly(RunningTest test, BrowserContext context, String what, Runnable keep) {
        try {
            OpenPages.find(test).orElseThrow().patiently(context, keep);
        } catch (PlaywrightException e) {
            LoggerFactory.getLogger(EvidenceRecorder.class)
                    .warn("Could not save the {} of {}: {}", what, test, Secrets.mask(String.valueOf(e.getMessage())));
        }
    }
}
