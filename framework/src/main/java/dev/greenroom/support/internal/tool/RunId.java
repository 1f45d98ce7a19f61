package dev.greenroom.support.internal.tool;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Tells the JVMs of one run from those of the next.
 *
 * @param follows how the id of an earlier step of the same build begins, if there can be one
 */
public record RunId(String text, @Nullable String follows) {

    /** An id that no other step of the build precedes. */
    public static RunId of(String text) {
        return new RunId(text, null);
    }

    /** Whether the results that were stored under that id belong to this run. */
    public boolean includes(String stored) {
        return stored.equals(text) || (follows != null && stored.startsWith(follows));
    }

    /** On Linux the start is in clock ticks: the instant that Java makes of them shifts when the clock is adjusted. */
    static String nameOf(ProcessHandle process) {
        try {
            String stat = Files.readString(Path.of("/proc/" + process.pid() + "/stat"));
            return process.pid() + " " + stat.substring(stat.lastIndexOf(')')).split(" ", -1)[20] + " "
                    + Files.readString(Path.of("/proc/sys/kernel/random/boot_id"))
                            .strip();
        } catch (IOException notLinux) {
            return process.pid() + " " + process.info().startInstant();
        }
    }

    /**
     * A daemon's process runs many builds, and tells its forks nothing about which. But it gives each execution of the
     * tests an empty folder, so the first fork leaves a random token there for the others.
     *
     * @return an empty string if there is no such folder
     */
    static synchronized String tokenIn(Path folder) {
        try (FileChannel file = FileChannel.open(
                folder.resolve("greenroom-run"),
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE)) {
            file.lock();
            if (file.size() == 0) {
                file.write(ByteBuffer.wrap(UUID.randomUUID().toString().getBytes(UTF_8)), 0);
            }
            return new String(Channels.newInputStream(file).readAllBytes(), UTF_8);
        } catch (IOException e) {
            LoggerFactory.getLogger(RunId.class)
                    .warn(
                            "Cannot tell this build from the daemon's previous one, so set greenroom.run-id: {}",
                            e.toString());
            return "";
        }
    }
}
