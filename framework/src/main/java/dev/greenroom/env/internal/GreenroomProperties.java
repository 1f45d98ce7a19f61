package dev.greenroom.env.internal;

import java.time.Duration;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.core.env.Environment;
import org.springframework.format.annotation.DateTimeFormat;

/**
 * Settings of the run as a whole.
 *
 * @param baseUrl The site under test. Defaults to the application that the test starts.
 * @param checkSite Whether to make sure, before the first test, that the site at base-url accepts connections.
 * @param startApplication Whether a GreenroomTest starts the application. Defaults to true unless base-url is set.
 * @param workers How many tests run at once: a number, or a share of the cores such as 50%. Unset, JUnit's own
 *     settings stand.
 * @param project The projects to run each GreenroomTest in, separated by commas.
 * @param projects Named sets of browser settings, such as projects.phone.device.
 * @param shard The part of the tests to run, such as 2/4.
 * @param timings An earlier run's timings.json, which balances the shards if it exists.
 * @param timeout How long the body of a GreenroomTest may take, and each of its hooks and fixtures. Zero is no limit.
 * @param debug Whether to open Playwright's inspector, with one worker, a window, and no time-outs but those of assertions.
 * @param failOnFlaky Whether a test that passes only on a retry fails the run.
 * @param runId Names the run whose results are merged. Defaults to one for each Maven process.
 * @param applicationHost The name by which the browser and the API seeder reach the application that the test starts.
 * @param seed The seed of all generated data. Random by default; a failure prints it.
 * @param today The date that generated dates are relative to. Defaults to the day on which the run started.
 * @param dataLocale The language and country of generated data.
 * @param readOnly Whether to refuse all seeding and sweeping. Defaults to true under the profiles prod and production.
 * @param assertionTimeout How long assertions retry. Playwright's assertThat takes the run's value, and not a test's own. Defaults to 5s.
 * @param outputFolder Where the report, the results and the evidence are written.
 */
@ConfigurationProperties("greenroom")
public record GreenroomProperties(
        @Nullable String baseUrl,
        @DefaultValue("true") boolean checkSite,
        @Nullable Boolean startApplication,
        @Nullable String workers,
        @DefaultValue List<String> project,
        @DefaultValue Map<String, Map<String, Object>> projects,
        @DefaultValue("") String shard,
        @DefaultValue("config/timings.json") String timings,
        @DefaultValue("2m") Duration timeout,
        @DefaultValue("false") boolean debug,
        @DefaultValue("false") boolean failOnFlaky,
        @DefaultValue("") String runId,
        @DefaultValue("localhost") String applicationHost,
        @Nullable Long seed,

        @DateTimeFormat(iso = DateTimeFormat.ISO.DATE) @Nullable
        LocalDate today,

        @DefaultValue("en") Locale dataLocale,
        @Nullable Boolean readOnly,
        @Nullable Duration assertionTimeout,
        @DefaultValue("target/greenroom") String outputFolder) {

    /** Binding takes milliseconds, and every test asks several times. */
    private static final Map<Environment, GreenroomProperties> BOUND = Collections.synchronizedMap(new WeakHashMap<>());

    public boolean isDebugging() {
        return debug || "1".equals(System.getenv("PWDEBUG"));
    }

    public static GreenroomProperties of(Environment environment) {
        try {
            return BOUND.computeIfAbsent(
                    environment, any -> Binder.get(environment).bindOrCreate("greenroom", GreenroomProperties.class));
        } catch (BindException e) {
            throw SettingsValidator.wrongValue(e);
        }
    }
}
