package dev.greenroom.cli;

import dev.greenroom.cleanup.internal.Stage;
import dev.greenroom.cleanup.internal.Sweep;
import dev.greenroom.database.internal.Database;
import dev.greenroom.env.internal.EnvironmentLoader;
import dev.greenroom.env.internal.Explanation;
import dev.greenroom.env.internal.Secrets;
import dev.greenroom.env.internal.SettingsCheck;
import dev.greenroom.env.internal.Site;
import dev.greenroom.fixture.internal.Run;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.core.env.Environment;
import tools.jackson.databind.json.JsonMapper;

/** Removes what dead runs left in the selected environment. */
final class SweepCommand {

    private SweepCommand() {}

    static void run(boolean dryRun) {
        try {
            SettingsCheck.checkEnvironmentName();
            sweep(new EnvironmentLoader().standalone(Map.of()), dryRun);
        } finally {
            Run.end();
        }
    }

    private static void sweep(Environment environment, boolean dryRun) {
        SettingsCheck.run(environment);
        Stage stage = new Stage(environment, () -> null, Map::of, JsonMapper::new);
        stage.checkWritable();
        List<String> targets = Stream.concat(
                        stage.findDatabase().stream().map(Database::toString),
                        new Site(environment).findApiUrl().stream())
                .toList();
        if (targets.isEmpty()) {
            throw Explanation.of("There is no database or API to sweep")
                    .action("select an environment that has one, such as with TEST_ENV=staging")
                    .asIllegalState();
        }
        System.out.println(Secrets.mask("Sweeping " + String.join(" and ", targets)));
        if (!Sweep.run(stage, dryRun, System.out::println)) {
            throw new IllegalStateException("Some data cannot be removed; see above");
        }
        System.out.println(dryRun ? "Dry run: nothing was removed" : "Nothing is left of dead runs");
    }
}
