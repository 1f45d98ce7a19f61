package dev.greenroom.cli.internal.watch;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import org.slf4j.LoggerFactory;

/**
 * Handles Ctrl-C and {@code kill} without starting the JVM's shutdown, in which Spring would stop the application while
 * cleanup still needs it. It uses reflection because the compiler warns of any mention of {@code sun.misc}.
 */
final class Signals {

    private Signals() {}

    static void onStop(Runnable action) {
        for (String name : List.of("INT", "TERM", "HUP")) {
            try {
                Class<?> signal = Class.forName("sun.misc.Signal");
                Class<?> handler = Class.forName("sun.misc.SignalHandler");
                MethodHandle run = MethodHandles.publicLookup()
                        .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                        .bindTo(action);
                signal.getMethod("handle", signal, handler)
                        .invoke(
                                null,
                                signal.getConstructor(String.class).newInstance(name),
                                MethodHandleProxies.asInterfaceInstance(
                                        handler, MethodHandles.dropArguments(run, 0, signal)));
            } catch (ReflectiveOperationException notOnThisSystem) {
                LoggerFactory.getLogger(Signals.class).debug("Cannot handle SIG{}", name, notOnThisSystem);
            }
        }
    }
}
