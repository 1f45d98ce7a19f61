package dev.greenroom.cleanup.internal;

import dev.greenroom.cleanup.internal.rows.Leftover;
import dev.greenroom.runtime.internal.RunResources;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a run has left behind. With {@code on-leak=fail}, any of it fails the run at its very end. */
public final class Leftovers {

    private static final Logger log = LoggerFactory.getLogger(Leftovers.class);

    private final List<String> all;
    private volatile boolean failsTheRun;

    private Leftovers(List<String> all) {
        this.all = all;
    }

    public static Leftovers of(SeedingEnvironment environment) {
        RunResources resources = environment.run().resources();
        Leftovers leftovers = resources.state().shared(Leftovers.class, () -> {
            Leftovers started = new Leftovers(resources.data().leftBehind());
            resources.teardown().atVeryEnd(started::end);
            return started;
        });
        if (environment.settings().onLeak() == CleanupProperties.OnLeak.FAIL) {
            leftovers.failsTheRun = true;
        }
        return leftovers;
    }

    public void add(Leftover leftover) {
        String text = leftover.toString();
        log.warn(text);
        all.add(text);
    }

    private void end() {
        if (failsTheRun && !all.isEmpty()) {
            throw new IllegalStateException("The run did not remove all of its data\n" + String.join("\n", all));
        }
    }
}
