package dev.greenroom.cleanup.internal.ledger;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FollowedFileTest {

    private static final Change FIRST = insert(1, "Zoë");
    private static final Change SECOND = insert(2, "Åsa");

    @TempDir
    Path folder;

    @Test
    void followsAFileThatIsSeenAfterEachByte() throws IOException {
        LedgerFile whole = new LedgerFile(folder.resolve("whole"));
        whole.append(MemoryEntries.Step.putting(List.of(FIRST)));
        whole.append(MemoryEntries.Step.putting(List.of(SECOND)));
        whole.append(new MemoryEntries.Step(LedgerFile.FORMAT, null, List.of(FIRST.id()), null, null, null));
        LedgerFile growing = new LedgerFile(folder.resolve("growing"));
        FollowedFile followed = new FollowedFile(growing);

        assertThat(followed.changes()).isEmpty();
        for (byte next : Files.readAllBytes(whole.path())) {
            Files.write(growing.path(), new byte[] {next}, CREATE, APPEND);
            assertThat(followed.changes()).isEqualTo(new FollowedFile(growing).changes());
        }

        assertThat(followed.changes()).containsExactly(SECOND);
    }

    @Test
    void doesNotReadEarlierLinesAgain() throws IOException {
        LedgerFile file = new LedgerFile(folder.resolve("run"));
        file.append(MemoryEntries.Step.putting(List.of(FIRST)));
        file.append(new MemoryEntries.Step(LedgerFile.FORMAT, null, null, null, null, new LastSeen(7)));
        FollowedFile followed = new FollowedFile(file);
        assertThat(followed.changes()).containsExactly(FIRST);

        Files.writeString(file.path(), Files.readString(file.path()).replace("Zoë", "Noë"), WRITE);
        file.append(MemoryEntries.Step.putting(List.of(SECOND)));

        assertThat(followed.changes()).containsExactly(FIRST, SECOND);
    }

    private static Change insert(long id, String name) {
        Mark mark = new Mark("other", 1, 1, Source.SEEDER, "SomeTest.seeds");
        Change.Version version = new Change.Version("(0," + id + ")", 7);
        return new Change(id, mark, 7, false, "INSERT", 16_400, 16_400, version, null, Map.of("name", name));
    }
}
