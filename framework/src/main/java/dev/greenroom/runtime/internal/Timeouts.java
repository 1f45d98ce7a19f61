package dev.greenroom.runtime.internal;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.env.internal.GreenroomProperties;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The timeouts that apply to the current thread's owner. */
public final class Timeouts {

    private static final Duration ASSERTION = Duration.ofSeconds(5);

    private static final boolean DEBUGGER = ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .anyMatch(argument -> argument.contains("jdwp"));

    private Timeouts() {}

    /** Whether timeouts are off, because a debugger or the Playwright Inspector may pause the test. */
    public static boolean areLifted(Run run) {
        return DEBUGGER || run.settings().isDebugging();
    }

    public static @Nullable Duration forTest(Owner owner) {
        GreenroomProperties settings = GreenroomProperties.of(owner.context().getEnvironment());
        return areLifted(owner.run()) || settings.timeout().isZero() ? null : stretched(settings.timeout());
    }

    public static Duration forAssertions(GreenroomProperties settings) {
        return stretched(requireNonNullElse(settings.assertionTimeout(), ASSERTION));
    }

    public static Duration stretched(Duration timeout) {
        boolean slow = Owner.find() instanceof RunningTest test && test.isSlow();
        return slow ? timeout.multipliedBy(3) : timeout;
    }
}
