package dev.greenroom.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.cli.Main;
import dev.greenroom.support.Fork;
import dev.greenroom.support.LoopbackServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;

class ReleasedCommandsTest {

    private static final String PROMPT = "Running the command: ";

    @TempDir
    Path folder;

    /** Runs all the commands in one JVM, and ends with the first that fails. */
    static final class Commands {
        public static void main(String[] ignored) throws IOException {
            for (String line : ReleaseFiles.listing("commands.txt")) {
                String command = columnsOf(line)[0];
                System.out.println(PROMPT + command);
                // A sweep must not see this user's journals. The others need the driver that is unpacked beside those.
                if (command.startsWith("sweep")) {
                    System.setProperty("greenroom.home", "home");
                }
                Main.main(command.split(" "));
                System.clearProperty("greenroom.home");
            }
        }
    }

    @Test
    void everyReleasedCommandRunsWithItsOptions() throws IOException {
        List<String> lines = ReleaseFiles.listing("commands.txt");
        FileSystemUtils.copyRecursively(
                ReleaseFiles.stored().get(0).getPayload().resolve("results"), folder.resolve("results"));

        try (LoopbackServer api = new LoopbackServer();
                Fork run = Fork.start(folder, List.of(Commands.class.getName()), "-Dgreenroom.api.url=" + api.url())) {
            String[] outputs = run.passes().split(PROMPT + ".*");
            assertThat(outputs).hasSize(lines.size() + 1);
            for (int i = 0; i < lines.size(); i++) {
                String[] columns = columnsOf(lines.get(i));
                assertThat(outputs[i + 1]).as(columns[0]).contains(columns[1]);
            }
        }
    }

    private static String[] columnsOf(String line) {
        return line.split(" *\\| *");
    }
}
