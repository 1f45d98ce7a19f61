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
 * Settings for the whole run.
 *
 * @param baseUrl The URL of the site under test. Defaults to the application that the test starts.
 * @param checkSite Whether to check, before the first test, that the site at base-url accepts connections.
 * @param startApplication Whether a GreenroomTest starts the application. Defaults to true unless base-url is set.
 * @param workers How many tests run in parallel: a number, or a share of the CPU cores such as 50%. If it is not set,
 *     JUnit's own parallel settings apply.
 * @param project The projects to run each GreenroomTest in, separated by commas.
 * @param projects Named sets of browser settings, such as projects.phone.device. Below projects.phone.properties go
 *     the Spring properties that the project's fixtures read.
 * @param shard The shard of the suite to run, such as 2/4 for the second of four.
 * @param lastFailed Whether to run only the tests that failed the last time that they ran.
 * @param timings The path of an earlier run's timings.json. If the file exists, it is used to balance the shards.
 * @param timeout The timeout for the body of a GreenroomTest, and separately for each lifecycle method and fixture.
 *     Zero means no timeout.
 * @param debug Whether to open the Playwright Inspector, with one worker and a visible browser. It turns off all
 *     timeouts except those of assertions.
 * @param failOnFlaky Whether to fail the run if a test passes only on a retry.
 * @param runId The id of the run. JVMs with the same id share one report. Defaults to a new id for each Maven build,
 *     and for each execution of a Gradle test task.
 * @param applicationHost The host name that the browser and the API seeder use to reach the application that the test
 *     starts.
 * @param seed The random seed for all generated data. By default it is random, and a failed test prints it.
 * @param today The date that generated dates are relative to. Defaults to the day on which the run started.
 * @param dataLocale The locale of generated data.
 * @param readOnly Whether to reject all seeding and all sweeping of leftover data. Defaults to true if the profile prod
 *     or production is active.
 * @param assertionTimeout How long assertions retry. Playwright's assertThat uses the value for the whole run, and
 *     ignores a test's own properties. Defaults to 5s.
 * @param outputFolder The folder for the report, the results and the evidence files. With Gradle it defaults to
 *     build/greenroom.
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
        @DefaultValue("false") boolean lastFailed,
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

    /** A cache, because binding takes milliseconds and every test reads the settings several times. */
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
