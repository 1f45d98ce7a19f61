package dev.greenroom.server.internal;

import dev.greenroom.env.internal.EnvironmentLoader;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.core.env.Environment;

/**
 * Settings for the application that runs in the test's JVM.
 *
 * @param observe Whether to follow each test's requests, tasks and SQL inside the application. A plain SpringBootTest is observed only if
 *     this is set explicitly.
 * @param standIns The bean types that a test may swap with StandIns, such as java.time.Clock.
 */
@ConfigurationProperties("greenroom.server")
public record ServerProperties(
        @DefaultValue("true") boolean observe, @DefaultValue List<String> standIns) {

    public static ServerProperties of(Environment environment) {
        return Binder.get(environment).bindOrCreate("greenroom.server", ServerProperties.class);
    }

    /** A plain Spring test has not asked for Greenroom, so its beans are left alone. */
    public static boolean isObserved(Environment environment) {
        return environment.getProperty(
                "greenroom.server.observe", Boolean.class, environment.containsProperty(EnvironmentLoader.WANTED));
    }

    /** The error for a feature that needs an observed application. */
    static IllegalStateException notObserved(String what, Environment environment) {
        LabelledMessage message = LabelledMessage.of(what + " needs an application that Greenroom observes");
        if (isObserved(environment)) {
            return message.line("Cause", "the site runs elsewhere, or the test starts no web server")
                    .action("let the test start the application, or skip it with @SkipOn(environments = ...)")
                    .asIllegalState();
        }
        return message.action(
                        of(environment).observe()
                                ? "use @GreenroomTest, or add greenroom.server.observe=true to the properties of the @SpringBootTest"
                                : "remove greenroom.server.observe=false")
                .asIllegalState();
    }
}
