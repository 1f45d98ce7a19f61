package dev.greenroom.cli;

import dev.greenroom.cleanup.internal.Installation;
import dev.greenroom.database.internal.Database;
import dev.greenroom.runtime.internal.Run;

/** Removes the triggers that record changes from the selected environment's database. */
final class TriggersCommand {

    private TriggersCommand() {}

    static void remove(Run run) {
        SweepCommand.inEnvironment(run, (environment, settings) -> {
            Database database = environment.database();
            System.out.println((Installation.remove(environment)
                            ? "Removed Greenroom's triggers from "
                            : "Greenroom has no triggers in ")
                    + database);
        });
    }
}
