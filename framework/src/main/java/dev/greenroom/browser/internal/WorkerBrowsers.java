package dev.greenroom.browser.internal;

import static java.util.Objects.requireNonNull;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.PlaywrightException;
import dev.greenroom.env.internal.Daemons;
import dev.greenroom.fixture.internal.Owner;
import dev.greenroom.fixture.internal.RunningTest;
import dev.greenroom.fixture.internal.TimeLimit;
import dev.greenroom.fixture.internal.Timeouts;
import dev.greenroom.fixture.internal.Worker;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/** A worker's Playwright and its browsers. They last for the whole run, across classes and Spring contexts. */
final class WorkerBrowsers {

    /** For a call that has no time-out of its own and takes a moment, or some seconds with a long trace. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private static final Object HEAD_START = new Object();

    private final Worker worker;
    private final Playwright playwright;
    private final Map<BrowserProperties, Browser> browsers = new HashMap<>();
    private final Recycler recycler = new Recycler(this);
    private final SparePage spare = new SparePage(this);
    private boolean noticing = true;

    private WorkerBrowsers(Worker worker, Map<String, String> driverEnvironment) {
        this.worker = worker;
        this.playwright = PlaywrightDriver.start(driverEnvironment);
        worker.lifetime().atEnd(playwright); // the driver closes its browsers as it exits
    }

    static WorkerBrowsers of(Owner owner, BrowserProperties launch) {
        Worker worker = owner.worker();
        worker.lifetime().<Optional<Thread>>value(HEAD_START, Optional::empty).ifPresent(Daemons::await);
        return of(worker, launch);
    }

    /** Launches a new worker's browser in the background. Its first use waits for that, and meets any failure anew. */
    static void startEarly(Worker worker, Supplier<BrowserProperties> settings) {
        worker.lifetime().value(HEAD_START, () -> {
            BrowserProperties launch = settings.get();
            Thread headStart = Daemons.start("browser", () -> of(worker, launch).browser(launch));
            worker.lifetime().atEnd(headStart::join);
            return Optional.of(headStart);
        });
    }

    private static WorkerBrowsers of(Worker worker, BrowserProperties launch) {
        Map<String, String> environment = launch.driverEnvironment();
        return worker.lifetime()
                .value(List.of(WorkerBrowsers.class, environment), () -> new WorkerBrowsers(worker, environment));
    }

    SparePage spare() {
        return spare;
    }

    Recycler recycler() {
        return recycler;
    }

    Playwright playwright() {
        return playwright;
    }

    Browser browser(BrowserProperties launch) {
        Browser browser = browsers.get(launch);
        if (browser == null || !browser.isConnected()) {
            browser = new BrowserLauncher(playwright, launch).launch();
            browser.onContext(this::notice);
            browsers.put(launch, browser);
        }
        return browser;
    }

    /** Every context ends with whoever opened it, including those that users open on the injected browser. */
    private void notice(BrowserContext context) {
        Owner owner = Owner.find();
        if (owner != null && noticing) {
            adopt(context, owner);
        }
    }

    BrowserContext unnoticed(Supplier<BrowserContext> open) {
        noticing = false;
        try {
            return open.get();
        } finally {
            noticing = true;
        }
    }

    void adopt(BrowserContext context, Owner owner) {
        adopt(context, owner, context::close);
    }

    void adopt(BrowserContext context, Owner owner, Runnable end) {
        // A class gives its worker back after @BeforeAll, so what it opened there can only end with the worker.
        closeWith(
                owner.kind() == Owner.Kind.CLASS ? owner.workerFixtures() : owner,
                context,
                () -> patiently(context, end));
        if (owner instanceof RunningTest test) {
            OpenPages.of(test, this).watch(context);
        }
    }

    void closeWith(Owner owner, Object value, Runnable close) {
        owner.lifetime().closeOnce(value, () -> {
            if (!worker.isAbandoned()) {
                close.run();
            }
        });
    }

    /** Makes calls that a frozen browser would never answer. It is then replaced, and later calls for it are dropped. */
    void patiently(BrowserContext context, Runnable calls) {
        Browser browser = requireNonNull(context.browser());
        if (worker.isAbandoned() || !browsers.containsValue(browser)) {
            return;
        }
        try {
            TimeLimit.within(Timeouts.areLifted() ? null : PATIENCE, "A call", "nothing", () -> {
                calls.run();
                return calls;
            });
        } catch (TimeLimit.Exceeded frozen) {
            LoggerFactory.getLogger(WorkerBrowsers.class)
                    .warn("The browser of worker {} does not answer, and is replaced", worker.index());
            PlaywrightDriver.killBrowsers(playwright);
            browsers.clear();
        } catch (PlaywrightException e) {
            if (browser.isConnected()) {
                throw e;
            }
        }
    }

    /** Closes a context that belongs to nobody. */
    void discard(BrowserContext context) {
        patiently(context, context::close);
    }

    /** Lets the next test have a new browser, after one that may have left it in a bad way. */
    void replace(BrowserContext context) {
        patiently(context, requireNonNull(context.browser())::close);
    }
}
