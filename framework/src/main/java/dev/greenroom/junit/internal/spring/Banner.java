package dev.greenroom.junit.internal.spring;

import static java.util.stream.Collectors.joining;

import dev.greenroom.database.internal.ConnectionSettings;
import dev.greenroom.database.internal.EmbeddedUrlSource;
import dev.greenroom.database.internal.embedded.EmbeddedDatabaseSettings;
import dev.greenroom.env.internal.BrowserProjects;
import dev.greenroom.env.internal.EnvironmentConditions;
import dev.greenroom.env.internal.GreenroomProperties;
import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.context.ApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** Prints what a test runs against. It waits for the Spring context, because only its beans know which database is really used. */
final class Banner {

    private final Run run;
    private final Set<ApplicationContext> seen = Collections.newSetFromMap(new WeakHashMap<>());
    private final Set<String> printed = new HashSet<>();

    private Banner(Run run) {
        this.run = run;
    }

    static Banner of(Run run) {
        return run.state().shared(Banner.class, () -> new Banner(run));
    }

    synchronized void printOnce(ApplicationContext context, Class<?> testClass) {
        if (seen.add(context)) {
            String text = describe(context, ClassSettings.of(run, testClass));
            if (printed.add(text)) {
                System.out.println(text);
            }
        }
    }

    private String describe(ApplicationContext context, ClassSettings own) {
        Environment environment = context.getEnvironment();
        GreenroomProperties settings = GreenroomProperties.of(environment);
        SiteUrls site = new SiteUrls(environment);
        return LabelledMessage.of("Greenroom")
                .line("Environment", EnvironmentConditions.environmentName(environment))
                .line(
                        "Site",
                        !site.isLocal()
                                ? site.baseUrl()
                                : own.hasApplication() ? "the application in this JVM" : "none set")
                .line(
                        "Browser",
                        run.settings().projects().stream()
                                .map(project -> (project.isEmpty() ? "" : project + ": ")
                                        + BrowserProjects.engineOf(environment, project))
                                .collect(joining(", ")))
                .line("Database", databases(context, site.isLocal()))
                .line("Seed", run.seed(settings))
                .line("Shard", settings.shard())
                .toString();
    }

    private static String databases(ApplicationContext context, boolean local) {
        Environment environment = context.getEnvironment();
        boolean embeddedWanted = local && environment.getProperty("greenroom.database.embedded", Boolean.class, false);
        boolean ownUrl = StringUtils.hasText(environment.getProperty("greenroom.database.url"));
        List<String> used = context.getBeansOfType(DataSource.class, false, true).values().stream()
                .map(source -> ConnectionSettings.addressOf(source)
                        .orElse("a " + ClassUtils.getUserClass(source).getSimpleName()))
                .distinct()
                .toList();
        if (used.isEmpty() && !ownUrl && EmbeddedUrlSource.isInEffect(environment)) {
            return "embedded PostgreSQL"; // reading its URL would start it
        }
        Optional<String> seeded = used.isEmpty() || ownUrl
                ? ConnectionSettings.find(environment, () -> null).map(ConnectionSettings::toString)
                : Optional.empty();
        List<String> all =
                Stream.concat(used.stream(), seeded.stream()).distinct().toList();
        String names = all.stream()
                .map(address -> (EmbeddedDatabaseSettings.isEmbedded(address) ? "embedded PostgreSQL" : address)
                        + (used.isEmpty() || used.contains(address) ? "" : " for seeding"))
                .collect(joining("\n"));
        if (embeddedWanted && !ownUrl && all.stream().noneMatch(EmbeddedDatabaseSettings::isEmbedded)) {
            return names + ", and not the embedded one, because "
                    + (EmbeddedUrlSource.isInEffect(environment)
                            ? "a bean supplies the connection"
                            : "spring.datasource.url is set");
        }
        return all.isEmpty() ? "none set" : names;
    }
}
