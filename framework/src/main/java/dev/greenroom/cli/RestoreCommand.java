package dev.greenroom.cli;

import dev.greenroom.cleanup.internal.Restore;
import dev.greenroom.runtime.internal.Run;
import java.util.List;

/** Lists what cleanup has removed from the selected environment without proof, and puts back what it is told to. */
final class RestoreCommand {

    private RestoreCommand() {}

    static void run(Run run, List<String> numbers) {
        SweepCommand.inEnvironment(run, (environment, settings) -> {
            Restore restore = new Restore(environment);
            numbers.forEach(number -> System.out.println("Put back " + restore.putBack(number)));
            if (numbers.isEmpty()) {
                List<String> lines = restore.list();
                lines.forEach(System.out::println);
                System.out.println(
                        lines.isEmpty()
                                ? "Nothing that was removed without proof is missing from " + environment.database()
                                : "To put rows back, run restore with the numbers of their lines");
            }
        });
    }
}
