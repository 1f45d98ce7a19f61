package dev.greenroom.auth.internal;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.support.internal.LabelledMessage;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** What the run has learnt about one account: whether it can sign in, and whether its session survives being shared. */
final class SignInHistory {

    /** The site is known to have turned the sign-in down, so another try would only count against the account. */
    static final class Refused extends IllegalStateException {
        Refused(LabelledMessage message) {
            super(message.toString());
        }
    }

    private record Failure(Throwable cause, String test) {}

    /** Any other failure may be a slow page, and gets a second chance. */
    private static final int MOST_FAILURES = 2;

    private final String role;
    private final ReentrantLock unproven = new ReentrantLock();
    private final AtomicInteger failuresInARow = new AtomicInteger();
    private final AtomicBoolean fileTaken = new AtomicBoolean();
    private final Set<Instant> replaced = ConcurrentHashMap.newKeySet();
    private volatile @Nullable Failure lastFailure;
    private volatile boolean proven;
    private volatile boolean rotates;

    SignInHistory(String role) {
        this.role = role;
    }

    /** Signs in unless that is known to fail. Until it has worked once, only one worker at a time may try. */
    SignInState attempt(Supplier<SignInState> signIn) {
        if (proven) {
            return recording(signIn);
        }
        SignInCache.acquire(unproven);
        try {
            return recording(signIn);
        } finally {
            unproven.unlock();
        }
    }

    private SignInState recording(Supplier<SignInState> signIn) {
        Failure earlier = lastFailure;
        if (earlier != null && (earlier.cause() instanceof Refused || failuresInARow.get() >= MOST_FAILURES)) {
            throw LabelledMessage.of("Signing in as \"" + role
                            + "\" failed earlier, and is not tried again, which could lock the account")
                    .line("Failed in", earlier.test())
                    .line("Cause", earlier.cause().getMessage())
                    .asIllegalState();
        }
        try {
            SignInState state = signIn.get();
            failuresInARow.set(0);
            proven = true;
            return state;
        } catch (RuntimeException | Error failure) {
            lastFailure = new Failure(
                    failure, String.valueOf(requireNonNullElse(Owner.enclosingTest(), Owner.current("SignIn"))));
            failuresInARow.incrementAndGet();
            proven = false;
            throw failure;
        }
    }

    /** True only once, since the file's session is not the one to renew with. */
    boolean takeFile() {
        return fileTaken.compareAndSet(false, true);
    }

    /** Whether using a session replaces its credentials, so that tests that run at the same time cannot share one. */
    boolean rotates() {
        return rotates;
    }

    void markRotating() {
        rotates = true;
    }

    /** Once may be a test that signed out. Twice is taken for the site's habit. */
    void noteReplaced(SignInState state) {
        if (replaced.add(state.saved()) && replaced.size() == 2) {
            markRotating();
            LoggerFactory.getLogger(SignInHistory.class)
                    .info(
                            "The site replaces the session of \"{}\" during tests, so the role signs in again after each such test."
                                    + " If the old session still works, override SignIn.isValid to keep it.",
                            role);
        }
    }
}
