package dev.greenroom.junit.internal.platform;

import dev.greenroom.browser.internal.Browsers;
import dev.greenroom.database.internal.ConnectionSettings;
import dev.greenroom.database.internal.embedded.EmbeddedDatabaseSettings;
import dev.greenroom.env.internal.GreenroomProperties;
import dev.greenroom.env.internal.SettingsValidator;
import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.env.internal.connection.Connections;
import dev.greenroom.junit.internal.spring.ClassSettings;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.attempt.TestIdentity;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.LibraryVersions;
import dev.greenroom.support.internal.Urls;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.opentest4j.TestAbortedException;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;
import org.springframework.web.util.UriComponents;
import org.springframework.web.util.UriComponentsBuilder;

/**
 * Validates a class's settings before its context loads. A problem fails the first
 * class that has it and skips the others, so that the message appears only once.
 */
public final class StartupChecks {

    private final Run run;
    private final Map<ClassSettings, Optional<IllegalStateException>> checked = new HashMap<>();
    private final Map<String, Class<?>> failedFirst = new HashMap<>();

    private StartupChecks(Run run) {
        this.run = run;
    }

    public static StartupChecks of(Run run) {
        return run.state().shared(StartupChecks.class, () -> new StartupChecks(run));
    }

    /**
     * Returns empty if the settings are valid. The first class with a problem is enabled, so that it fails as it
     * starts.
     */
    synchronized Optional<ConditionEvaluationResult> evaluate(Class<?> testClass) {
        return faultOf(testClass).map(fault -> {
            Class<?> first = failedFirst.get(String.valueOf(fault.getMessage()));
            return first == null || first == testClass
                    ? ConditionEvaluationResult.enabled(null)
                    : ConditionEvaluationResult.disabled(pointerTo(first, fault));
        });
    }

    /** Separate from {@link #evaluate}, because JUnit would wrap what a condition throws in its own message. */
    public synchronized void failOnFault(Class<?> testClass) {
        faultOf(testClass).ifPresent(fault -> {
            // Classes that run at once may all have been enabled.
            Class<?> first = failedFirst.computeIfAbsent(String.valueOf(fault.getMessage()), any -> testClass);
            throw first == testClass ? fault : new TestAbortedException(pointerTo(first, fault));
        });
    }

    private static String pointerTo(Class<?> first, IllegalStateException fault) {
        return String.valueOf(fault.getMessage()).lines().findFirst().orElse("") + "; see "
                + TestIdentity.nameOf(first);
    }

    private Optional<IllegalStateException> faultOf(Class<?> testClass) {
        return checked.computeIfAbsent(ClassSettings.of(run, testClass), this::check);
    }

    private Optional<IllegalStateException> check(ClassSettings own) {
        try {
            LibraryVersions.checkJackson();
            LibraryVersions.checkPlaywright();
            SettingsValidator.checkEnvironmentName(run.settings());
            Environment environment = own.environment(run);
            SettingsValidator.run(environment);
            new Connections(environment).prepare();
            GreenroomProperties settings = GreenroomProperties.of(environment);
            if (own.hasLateOnes()) {
                return Optional.empty(); // the site and the database are not known until the context loads
            }
            SiteUrls site = new SiteUrls(environment);
            checkDatabase(environment, site);
            if (settings.checkSite()) {
                site.findBaseUrl().filter(url -> isReachedFromHere(environment)).ifPresent(StartupChecks::connect);
            }
            return Optional.empty();
        } catch (IllegalStateException fault) {
            return Optional.of(fault);
        } catch (BindException refused) {
            return Optional.of(new IllegalStateException(
                    NestedExceptionUtils.getMostSpecificCause(refused).getMessage()));
        }
    }

    private static void checkDatabase(Environment environment, SiteUrls site) {
        if (ConnectionSettings.find(environment, () -> null).isEmpty()
                && site.isLocal()
                && environment.getProperty("greenroom.database.embedded", Boolean.class, false)
                && !StringUtils.hasText(environment.getProperty("spring.datasource.url"))) {
            EmbeddedDatabaseSettings.requireServer();
        }
    }

    /** A remote browser, or one behind a proxy, may reach what this machine cannot. */
    private boolean isReachedFromHere(Environment environment) {
        return Stream.of("http_proxy", "https_proxy", "HTTP_PROXY", "HTTPS_PROXY")
                        .noneMatch(variable -> StringUtils.hasText(System.getenv(variable)))
                && run.settings().projects().stream()
                        .allMatch(project -> Browsers.connectsFromHere(environment, project));
    }

    private static void connect(String url) {
        UriComponents address = UriComponentsBuilder.fromUriString(url).build();
        int port = Urls.port(address.getScheme(), address.getPort());
        IOException failure = null;
        try {
            // As a browser does: a server on "localhost" may listen on IPv6 alone.
            for (InetAddress host : InetAddress.getAllByName(address.getHost())) {
                try (Socket socket = new Socket()) {
                    socket.connect(new InetSocketAddress(host, port), 10_000);
                    return;
                } catch (IOException refused) {
                    failure = refused;
                }
            }
        } catch (IOException unknownHost) {
            failure = unknownHost;
        }
        throw LabelledMessage.of("The site cannot be reached")
                .line("Site", url)
                .line("Cause", failure)
                .action(
                        "start it, or correct BASE_URL or greenroom.base-url; if the tests start it, set greenroom.check-site=false")
                .asIllegalState();
    }
}
