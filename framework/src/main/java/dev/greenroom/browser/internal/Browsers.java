package dev.greenroom.browser.internal;

import static java.util.Objects.requireNonNullElse;

import com.microsoft.playwright.APIRequest;
import com.microsoft.playwright.APIRequestContext;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import dev.greenroom.browser.BrowserContextCustomizer;
import dev.greenroom.browser.BrowserOptions;
import dev.greenroom.browser.internal.launch.BrowserProperties;
import dev.greenroom.browser.internal.launch.BrowserTrust;
import dev.greenroom.browser.internal.launch.CertificateErrors;
import dev.greenroom.browser.internal.launch.Engine;
import dev.greenroom.browser.internal.launch.ScriptTuning;
import dev.greenroom.browser.internal.options.ContextOptions;
import dev.greenroom.browser.internal.options.ContextProperties;
import dev.greenroom.browser.internal.options.Isolation;
import dev.greenroom.env.internal.BrowserProjects;
import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.env.internal.connection.Connections;
import dev.greenroom.fixture.internal.FixtureRegistrar;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.RunningTest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/** Creates the Playwright objects of the running test. */
@Lazy
public final class Browsers {

    /** The name of the bean that holds the test's own page. */
    public static final String PAGE_BEAN = FixtureRegistrar.PREFIX + "page";

    private record PageExpected() {}

    private record Project(BrowserProperties launch, ContextProperties defaults) {

        static Project bind(Environment environment, String name) {
            BrowserProperties launch = BrowserProjects.bind(environment, name, BrowserProperties.class);
            ContextProperties defaults = BrowserProjects.bind(environment, name, ContextProperties.class);
            return new Project(ScriptTuning.addTo(launch, defaults.recyclesPages()), defaults);
        }
    }

    private final Map<String, Project> projects = new ConcurrentHashMap<>();
    private final Environment environment;
    private final SiteUrls site;
    private final Connections connections;
    private final Supplier<BrowserTrust> trust;

    Browsers(Environment environment, SiteUrls site) {
        this.environment = environment;
        this.site = site;
        this.connections = new Connections(environment);
        this.trust = SingletonSupplier.of(() -> BrowserTrust.of(connections, site));
    }

    /** Starts the browser in the background, using the settings that are known before the Spring context loads. */
    public static void startEarly(Owner owner, Environment environment) {
        if (new Connections(environment).involveCertificates()) {
            return; // they must be known at the launch
        }
        WorkerBrowsers.startEarly(
                owner.worker(), () -> Project.bind(environment, owner.project()).launch());
    }

    /** Whether a project's browser is on this machine and has no proxy. */
    public static boolean connectsFromHere(Environment environment, String project) {
        Project bound = Project.bind(environment, project);
        return !bound.launch().isRemote()
                && bound.defaults().proxy().isEmpty()
                && new Connections(environment).proxy().isEmpty();
    }

    public static Page pageOf(RunningTest test) {
        return test.context().getBean(PAGE_BEAN, Page.class);
    }

    public Browser browser() {
        Owner owner = Owner.current("Browser");
        WorkerBrowsers browsers = browsersOf(owner);
        // Playwright keeps this for all of a worker's contexts, so each test has to set it.
        browsers.playwright()
                .selectors()
                .setTestIdAttribute(layersOf(requireNonNullElse(Owner.enclosingTest(), owner))
                        .map(ContextProperties::testIdAttribute)
                        .filter(StringUtils::hasText)
                        .reduce("data-testid", (outer, inner) -> inner));
        BrowserProperties launch = projectOf(owner).launch();
        Browser browser = browsers.browserFor(owner, trust.get().addTo(launch));
        if (launch.engine() == Engine.CHROMIUM
                && (!connections.authorities().isEmpty()
                        || (launch.isRemote() && connections.application().isPresent()))) {
            CertificateErrors.decideFor(owner.worker(), browser, connections);
        }
        return browser;
    }

    /** Whether this owner's browser is on a remote Playwright server, which records its own videos. */
    public boolean usesServer(Owner owner) {
        return !projectOf(owner).launch().server().isEmpty();
    }

    /** Creates a context with the current owner's options. It is closed when that owner ends. */
    public BrowserContext newContext(@Nullable String storageState) {
        Owner owner = Owner.current("BrowserContext");
        return watched(owner, optionsFor(owner, storageState), this::open);
    }

    /** Signals that the test will need a page, so that its context can come with one that was opened in advance. */
    public void expectPage() {
        RunningTest.current("Page").state().get(PageExpected.class, PageExpected::new);
    }

    /** The running test's own context, which may have been opened in advance or recycled. */
    public BrowserContext contextOfTest(@Nullable String storageState) {
        RunningTest test = RunningTest.current("BrowserContext");
        return watched(
                test,
                optionsFor(test, storageState),
                options -> readyPage(test, options)
                        .map(page -> {
                            options.applyTimeouts(page.context());
                            return test.state()
                                    .get(Page.class, page.context(), () -> page)
                                    .context();
                        })
                        .orElseGet(() -> open(options)));
    }

    private Optional<Page> readyPage(RunningTest test, ContextOptions options) {
        BrowserProperties launch = projectOf(test).launch();
        WorkerBrowsers browsers = browsersOf(test);
        Function<Browser.NewContextOptions, BrowserContext> ownerless = given -> browsers.unnoticed(() -> open(given));
        if (options.isolation() != Isolation.FRESH) {
            return browsers.recycler().lend(test, browser(), options, ownerless);
        }
        if (launch.engine() != Engine.CHROMIUM || options.involveFiles()) {
            return Optional.empty();
        }
        // A spare page would open a second window, or use capacity that a remote browser's other users need.
        return browsers.isHeadless(launch)
                        && !launch.isRemote()
                        && test.state().find(PageExpected.class).isPresent()
                ? browsers.spare()
                        .take(
                                test,
                                browser(),
                                options.playwrightOptions(),
                                () -> ownerless.apply(options.playwrightOptions()))
                : Optional.empty();
    }

    /** The page that the context came with, or else a new one. */
    public Page firstPageOf(BrowserContext context) {
        return Owner.current("Page").state().get(Page.class, context, context::newPage);
    }

    private BrowserContext watched(Owner owner, ContextOptions options, Function<ContextOptions, BrowserContext> open) {
        List<Consumer<BrowserContext>> waiting = owner instanceof RunningTest test
                ? test.context().getBeanProvider(OpenPages.Watcher.class).stream()
                        .map(watcher -> watcher.configure(test, options.playwrightOptions()))
                        .toList()
                : List.of();
        BrowserContext context = open.apply(options);
        waiting.forEach(watcher -> watcher.accept(context));
        return context;
    }

    /** A context for Greenroom's own use: the caller closes it, and it is not part of a test's evidence. */
    public BrowserContext newPrivateContext(@Nullable String storageState) {
        Owner owner = Owner.current("BrowserContext");
        return browsersOf(owner).unnoticed(() -> open(optionsFor(owner, storageState)));
    }

    private BrowserContext open(ContextOptions options) {
        BrowserContext context = open(options.playwrightOptions());
        options.applyTimeouts(context);
        return context;
    }

    private BrowserContext open(Browser.NewContextOptions options) {
        Browser browser = browser();
        try {
            return browser.newContext(options);
        } catch (PlaywrightException e) {
            // Playwright learns that an idle browser has died only during the next call.
            if (browser.isConnected()) {
                throw e;
            }
            return browser().newContext(options);
        }
    }

    /** Transfers a private context to an owner, which closes it when it ends. */
    public void adopt(BrowserContext context, Owner owner) {
        browsersOf(owner).adopt(context, owner);
    }

    public APIRequestContext newRequestContext(@Nullable String storageState) {
        RunningTest test = RunningTest.current("APIRequestContext");
        APIRequest.NewContextOptions options = optionsFor(test, null).forRequests();
        options.storageState = storageState;
        site.findApiUrl().ifPresent(url -> options.setBaseURL(url + "/"));
        APIRequestContext request = browsersOf(test).playwright().request().newContext(options);
        browsersOf(test).closeWith(test, request, request::dispose);
        return request;
    }

    private WorkerBrowsers browsersOf(Owner owner) {
        DefaultAssertionTimeout.applyOnce(owner.run());
        return WorkerBrowsers.of(owner, projectOf(owner).launch(), trust.get());
    }

    private Project projectOf(Owner owner) {
        return projects.computeIfAbsent(owner.project(), name -> Project.bind(environment, name));
    }

    /** Applies the settings, then the customizer beans, then the test's annotations. */
    private ContextOptions optionsFor(Owner owner, @Nullable String storageState) {
        ContextOptions layers = new ContextOptions(
                browsersOf(owner).playwright(), owner.run().settings().isDebugging());
        // With the slash, a relative URL keeps the base URL's path prefix.
        site.findBaseUrl().ifPresent(url -> layers.playwrightOptions().setBaseURL(url + "/"));
        connections.proxy().ifPresent(layers::setProxy);
        layers.add(projectOf(owner).defaults());
        owner.context()
                .getBeanProvider(BrowserContextCustomizer.class)
                .orderedStream()
                .forEach(customizer -> customizer.customize(layers.playwrightOptions()));
        layersOf(owner).skip(1).forEach(layers::add);
        if (storageState != null) {
            layers.playwrightOptions().storageState = storageState;
        }
        if (projectOf(owner).launch().engine() == Engine.FIREFOX) {
            layers.playwrightOptions().isMobile = null; // it has no such mode, and would refuse a device for it
        }
        return layers;
    }

    /** The settings, and then a test's annotations. */
    private Stream<ContextProperties> layersOf(Owner owner) {
        List<BrowserOptions> annotations =
                owner instanceof RunningTest test ? test.testIdentity().annotations(BrowserOptions.class) : List.of();
        return Stream.concat(
                Stream.of(projectOf(owner).defaults()),
                annotations.stream().map(annotation -> ContextProperties.of(annotation, environment)));
    }
}
