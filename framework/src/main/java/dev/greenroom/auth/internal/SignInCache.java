package dev.greenroom.auth.internal;

import static java.util.Objects.requireNonNull;

import dev.greenroom.support.internal.Directories;
import dev.greenroom.support.internal.LabelledMessage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Caches one role's session, and lets one worker at a time read or renew it. */
final class SignInCache {

    private final ReentrantLock lock = new ReentrantLock();
    private final AtomicReference<@Nullable SignInState> state = new AtomicReference<>();
    private final @Nullable Path file;

    /** With a file, other JVMs share the state. Without one it never leaves memory. */
    SignInCache(@Nullable Path file) {
        this.file = file;
    }

    /** {@code reuse} returns the saved state, a newer form of it, or nothing if the role has to sign in again. */
    SignInState get(Function<SignInState, Optional<SignInState>> reuse, Supplier<SignInState> signIn) {
        acquire(lock);
        try {
            return file == null ? fromMemory(reuse, signIn) : fromFile(file, reuse, signIn);
        } catch (IOException e) {
            throw LabelledMessage.of("Cannot save the session to " + file)
                    .line("Cause", e)
                    .action("set GREENROOM_HOME to a folder that you can write to")
                    .asIllegalState(e);
        } finally {
            lock.unlock();
        }
    }

    static void acquire(ReentrantLock lock) {
        try {
            lock.lockInterruptibly();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while another worker was signing in", e);
        }
    }

    private SignInState fromMemory(Function<SignInState, Optional<SignInState>> reuse, Supplier<SignInState> signIn) {
        SignInState current = Optional.ofNullable(state.get()).flatMap(reuse).orElseGet(signIn);
        state.set(current);
        return current;
    }

    /** Drops a state from memory, unless it has been renewed since. Returns what was dropped, in its latest form. */
    Optional<SignInState> forget(SignInState old) {
        return Optional.ofNullable(
                        state.getAndUpdate(current -> current != null && current.isSameSignIn(old) ? null : current))
                .filter(old::isSameSignIn);
    }

    /** Drops a state that no longer works, from the disk too. At worst, a race costs another JVM a sign-in. */
    void discard(SignInState spent) {
        forget(spent);
        if (file != null
                && Optional.ofNullable(read(file)).filter(spent::isSameSignIn).isPresent()) {
            try {
                Files.deleteIfExists(file);
            } catch (IOException e) {
                throw new UncheckedIOException("Cannot delete the ended session " + file, e);
            }
        }
    }

    private static SignInState fromFile(
            Path file, Function<SignInState, Optional<SignInState>> reuse, Supplier<SignInState> signIn)
            throws IOException {
        Path folder = Directories.createPrivate(requireNonNull(file.getParent()));
        Files.writeString(folder.resolve(".gitignore"), "*\n");
        try (FileChannel channel =
                        FileChannel.open(Path.of(file + ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                FileLock ignored = channel.lock()) {
            SignInState saved = read(file);
            SignInState current = Optional.ofNullable(saved).flatMap(reuse).orElseGet(signIn);
            if (!current.equals(saved)) {
                // Only its owner can read a temporary file, and the move keeps that.
                Path partial = Files.write(
                        Files.createTempFile(folder, "partial", null),
                        JsonMapper.shared().writeValueAsBytes(current));
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            }
            return current;
        }
    }

    /** Returns null if the file is unreadable. It is only a cache, so the role then signs in again. */
    private static @Nullable SignInState read(Path file) {
        try {
            SignInState saved = JsonMapper.shared()
                    .readerFor(SignInState.class)
                    .with(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
                    .readValue(file);
            return saved.format() == SignInState.FORMAT ? saved : null;
        } catch (JacksonException absentOrDamaged) {
            return null;
        }
    }
}
