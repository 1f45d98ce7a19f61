package dev.greenroom.browser.internal;

import static java.util.Objects.requireNonNull;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.PlaywrightException;
import dev.greenroom.browser.internal.calls.CallRecorder;
import dev.greenroom.browser.internal.launch.BrowserDownload;
import dev.greenroom.browser.internal.launch.BrowserLauncher;
import dev.greenroom.browser.internal.launch.BrowserProperties;
import dev.greenroom.browser.internal.launch.BrowserTrust;
import dev.greenroom.browser.internal.launch.PlaywrightDriver;
import dev.greenroom.browser.internal.reuse.PageRecycler;
import dev.greenroom.browser.internal.reuse.SparePage;
import dev.greenroom.browser.internal.reuse.WorkerContexts;
import dev.greenroom.runtime.internal.KeptWorkers;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.Timeouts;
import dev.greenroom.runtime.internal.Worker;
import dev.greenroom.support.internal.DaemonThreads;
import dev.greenroom.support.internal.TimeLimit;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;
import org.springframework.util.Assert;

/** A worker's Playwright and its browsers. They last for the whole run, across classes and Spring contexts. */
final class WorkerBrowsers implements WorkerContexts {

    /** The limit for calls that have no timeout of their own. They are quick, but a long trace takes seconds. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    /** The thread that launches the browser early, if there is one. */
    private record HeadStart(Optional<Thread> thread) {}

    private final Worker worker;
    private final Playwright playwright;
    private final Map<BrowserProperties, Browser> browsers = new HashMap<>();
    private final PageRecycler recycler = new PageRecycler(this);
    private final SparePage spare = new SparePage(this);
    private final Optional<RequestTagger> localTagger;

    /** A browser on a Playwright server has a connection of its own. */
    private final Map<Browser, RequestTagger> taggers = new WeakHashMap<>();

    private boolean noticing = true;

    private WorkerBrowsers(Worker worker, Playwright playwright, Optional<RequestTagger> localTagger) {
        this.localTagger = localTagger;
        this.worker = worker;
        this.playwright = playwright;
    }

    static WorkerBrowsers of(Owner owner, BrowserProperties launch, BrowserTrust trust) {
        Worker worker = owner.worker();
        worker.state()
                .get(HeadStart.class, () -> new HeadStart(Optional.empty()))
                .thread()
                .ifPresent(DaemonThreads::await);
        return of(worker, launch, trust);
    }

    /** Launches a new worker's browser in the background. Its first use waits for that, and retries a failed launch. */
    static void startEarly(Worker worker, Supplier<BrowserProperties> settings) {
        worker.state().get(HeadStart.class, () -> {
            BrowserProperties launch = settings.get();
            Thread headStart = DaemonThreads.start(
                    "browser", () -> of(worker, launch, BrowserTrust.NONE).browser(launch));
            worker.teardown().atEnd(headStart::join);
            worker.betweenRuns(() -> DaemonThreads.await(headStart));
            return new HeadStart(Optional.of(headStart));
        });
    }

    private static WorkerBrowsers of(Worker worker, BrowserProperties launch, BrowserTrust trust) {
        Map<String, String> environment =
                new HashMap<>(launch.driverEnvironment(worker.run().settings().isDebugging()));
        environment.putAll(trust.driverEnvironment());
        return worker.state().get(WorkerBrowsers.class, environment, () -> {
            Playwright playwright = PlaywrightDriver.start(environment);
            worker.teardown().atEnd(playwright); // the driver closes its browsers as it exits
            CallRecorder.install(playwright);
            WorkerBrowsers started = new WorkerBrowsers(worker, playwright, RequestTagger.install(playwright));
            worker.betweenRuns(() -> Assert.state(PlaywrightDriver.isRunning(playwright), "The driver has died"));
            worker.betweenRuns(started::closeIdleContexts);
            return started;
        });
    }

    /** A recycled page may have cached the application's old files. A browser behind CDP has contexts that are not ours. */
    private void closeIdleContexts() {
        Map.copyOf(browsers).forEach((launch, browser) -> {
            if (launch.cdp().isEmpty()) {
                browser.contexts().forEach(this::discard);
            }
        });
    }

    boolean isHeadless(BrowserProperties launch) {
        return launch.headless() && !worker.run().settings().isDebugging();
    }

    SparePage spare() {
        return spare;
    }

    PageRecycler recycler() {
        return recycler;
    }

    Playwright playwright() {
        return playwright;
    }

    Browser browser(BrowserProperties launch) {
        Browser browser = browsers.get(launch);
        if (browser == null || !browser.isConnected()) {
            boolean watching = worker.run().state().find(KeptWorkers.class).isPresent();
            browser = new BrowserLauncher(
                            playwright, launch, isHeadless(launch), BrowserDownload.of(worker.run()), watching)
                    .launch();
            browser.onContext(this::notice);
            browsers.put(launch, browser);
            if (!launch.server().isEmpty()) {
                CallRecorder.install(browser);
            }
            (launch.server().isEmpty() ? localTagger : RequestTagger.install(browser))
                    .ifPresent(tagger -> taggers.put(browsers.get(launch), tagger));
        }
        return browser;
    }

    /** Like {@link #browser}, and ready to give an owner's new contexts their tokens. */
    Browser browserFor(Owner owner, BrowserProperties launch) {
        Browser browser = browser(launch);
        RequestTagger tagger = taggers.get(browser);
        if (tagger != null && RequestTagger.activityOf(owner).isPresent()) {
            unnoticed(() -> {
                tagger.prepare(browser);
                return browser;
            });
        }
        return browser;
    }

    /** Closes every context with the owner that opened it, including those opened on the injected browser. */
    private void notice(BrowserContext context) {
        taggerOf(context).ifPresent(tagger -> tagger.opened(context));
        Owner owner = Owner.find();
        if (owner != null && noticing) {
            adopt(context, owner);
        }
    }

    private Optional<RequestTagger> taggerOf(BrowserContext context) {
        return Optional.ofNullable(taggers.get(context.browser()));
    }

    <T> T unnoticed(Supplier<T> open) {
        boolean before = noticing;
        noticing = false;
        try {
            return open.get();
        } finally {
            noticing = before;
        }
    }

    @Override
    public void adopt(BrowserContext context, Owner owner, Runnable end) {
        // A class releases its worker after @BeforeAll, so contexts opened there can only be closed with the worker.
        closeWith(
                owner.kind() == Owner.Kind.CLASS ? owner.workerFixtures() : owner,
                context,
                () -> patiently(context, end));
        taggerOf(context).ifPresent(tagger -> tagger.assign(context, owner));
        if (owner instanceof RunningTest test) {
            OpenPages.of(test, this).watch(context);
        }
    }

    void closeWith(Owner owner, Object value, Runnable close) {
        owner.teardown().closeOnce(value, () -> {
            if (!worker.isAbandoned()) {
                close.run();
            }
        });
    }

    /**
     * Runs calls that would hang on a frozen browser. Such a browser is replaced, and later calls to it are skipped.
     */
    void patiently(BrowserContext context, Runnable calls) {
        Browser browser = requireNonNull(context.browser());
        if (worker.isAbandoned() || !browsers.containsValue(browser)) {
            return;
        }
        try {
            TimeLimit.within(Timeouts.areLifted(worker.run()) ? null : PATIENCE, "A call", "nothing", () -> {
                calls.run();
                return calls;
            });
        } catch (TimeLimit.Exceeded frozen) {
            LoggerFactory.getLogger(WorkerBrowsers.class)
                    .warn("The browser of worker {} is not responding, so it will be restarted", worker.index());
            PlaywrightDriver.killBrowsers(playwright);
            browsers.clear();
        } catch (PlaywrightException e) {
            if (browser.isConnected()) {
                throw e;
            }
        }
    }

    @Override
    public void discard(BrowserContext context) {
        patiently(context, context::close);
    }

    /** Closes the browser after a test that may have broken it, so that the next test gets a new one. */
    void replace(BrowserContext context) {
        patiently(context, requireNonNull(context.browser())::close);
    }
}
