package dev.greenroom.cli;

import dev.greenroom.cleanup.internal.DeadRunSweep;
import dev.greenroom.cleanup.internal.SeedingEnvironment;
import dev.greenroom.cleanup.internal.rows.Leftover;
import dev.greenroom.database.internal.Database;
import dev.greenroom.env.internal.SettingsValidator;
import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.http.internal.ApiCredentials;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import dev.greenroom.support.internal.json.ApplicationJson;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.springframework.core.env.Environment;

/** Removes what dead runs left in the selected environment. */
final class SweepCommand {

    private SweepCommand() {}

    static void run(Run run, boolean dryRun) {
        inEnvironment(run, (environment, settings) -> sweep(environment, settings, dryRun));
    }

    /** Runs a command that writes to the selected environment, with no Spring context. */
    static void inEnvironment(Run run, BiConsumer<SeedingEnvironment, Environment> command) {
        try {
            SettingsValidator.checkEnvironmentName(run.settings());
            Environment settings = run.settings().environmentWith(Map.of());
            SettingsValidator.run(settings);
            SeedingEnvironment environment = new SeedingEnvironment(
                    () -> run, settings, () -> null, ApiCredentials.none(), ApplicationJson::standard, () -> null);
            environment.checkWritable();
            command.accept(environment, settings);
        } finally {
            run.releaseResources();
        }
    }

    private static void sweep(SeedingEnvironment environment, Environment settings, boolean dryRun) {
        List<String> targets = Stream.concat(
                        environment.findDatabase().stream().map(Database::toString),
                        new SiteUrls(settings).findApiUrl().stream())
                .toList();
        if (targets.isEmpty()) {
            throw LabelledMessage.of("There is no database or API to sweep")
                    .action("select an environment that has one, such as with TEST_ENV=staging")
                    .asIllegalState();
        }
        System.out.println(Secrets.mask("Sweeping " + String.join(" and ", targets)));
        List<Leftover> left = DeadRunSweep.run(environment, dryRun, System.out::println);
        left.forEach(System.out::println);
        if (left.stream().anyMatch(Leftover::isRetried)) {
            throw new IllegalStateException("Some data cannot be removed; see above");
        }
        if (dryRun) {
            System.out.println("Dry run: nothing was removed");
        } else if (left.isEmpty()) {
            System.out.println("Nothing is left of dead runs");
        }
    }
}
