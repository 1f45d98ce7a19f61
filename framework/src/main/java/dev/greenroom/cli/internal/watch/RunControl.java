package dev.greenroom.cli.internal.watch;

import dev.greenroom.runtime.internal.Run;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;

/** How the user steers one run, from outside the threads of its tests. */
final class RunControl {

    private final Set<Thread> inTests = new HashSet<>();
    private final ReentrantLock turn = new ReentrantLock();
    private volatile boolean holdsAtFailures;
    private volatile boolean holding;
    private volatile boolean cancelled;

    static RunControl of(Run run) {
        return run.state().shared(RunControl.class, RunControl::new);
    }

    /** Empty outside watch mode. */
    static Optional<RunControl> find(Run run) {
        return run.state().find(RunControl.class);
    }

    void holdAtFailures(boolean holds) {
        holdsAtFailures = holds;
    }

    /** Waits until the user goes on, if failures are to be held. Tests that fail at the same time take turns. */
    void hold(Runnable announce, Runnable pause) {
        turn.lock();
        try {
            if (holdsAtFailures && !cancelled) {
                holding = true;
                announce.run();
                while (holding && holdsAtFailures && !cancelled) {
                    pause.run();
                }
            }
        } finally {
            holding = false;
            turn.unlock();
        }
    }

    boolean isHolding() {
        return holding;
    }

    /** Returns whether a test was being held. */
    boolean release() {
        boolean was = holding;
        holding = false;
        return was;
    }

    /** Lets the tests that have started finish, and skips the rest. */
    void cancel() {
        cancelled = true;
    }

    boolean isCancelled() {
        return cancelled;
    }

    /** Also interrupts the bodies of the tests that have started. Their teardown runs as usual. */
    synchronized void interrupt() {
        cancel();
        inTests.forEach(Thread::interrupt);
        inTests.clear();
    }

    synchronized void testStarts() {
        inTests.add(Thread.currentThread());
    }

    synchronized void testEnded() {
        if (!inTests.remove(Thread.currentThread())) {
            Thread.interrupted();
        }
    }
}
