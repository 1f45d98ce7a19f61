package dev.greenroom.cleanup.internal.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalFileTest {

    /** Format 1. Every later release must read exactly this. */
    private static final String FORMAT_1 = """

            {"format":1,"put":{"run":"gr26j4k9x0ab3f","number":2,"owner":1,"test":"CartIT.adds","what":"/products/7",\
            "rows":{"database":"jdbc:postgresql://db/shop 1","schema":"public","table":"product","family":"public.product",\
            "storage":"9:9","kind":"SEEDED","columns":["id"],"values":[["7"]],"transaction":0,"marks":{"9:9":6},"contested":false},\
            "resource":{"api":"https://shop.example","method":"DELETE","address":"/products/7","template":"/products/{id}",\
            "idField":"id","lookup":null}},"forget":null}""";

    private static final JournalEntry ENTRY = new JournalEntry(
            "gr26j4k9x0ab3f",
            2,
            1,
            "CartIT.adds",
            "/products/7",
            new RowClaim(
                    "jdbc:postgresql://db/shop 1",
                    "public",
                    "product",
                    "public.product",
                    "9:9",
                    RowClaim.Kind.SEEDED,
                    List.of("id"),
                    List.of(List.of("7")),
                    0,
                    Map.of("9:9", 6L),
                    false,
                    null,
                    null,
                    null),
            new ResourceClaim(
                    "https://shop.example", "DELETE", "/products/7", "/products/{id}", "id", null, null, null, null));

    @TempDir
    Path folder;

    private JournalFile holding(String text) throws IOException {
        return new JournalFile(Files.writeString(folder.resolve("run.jsonl"), text));
    }

    @Test
    void readsFormatOne() throws IOException {
        assertThat(holding(FORMAT_1).read().entries()).containsExactly(ENTRY);
    }

    @Test
    void writesFormatTwo() throws IOException {
        JournalFile written = holding("");
        written.put(ENTRY);
        written.beat(new LastSeen("db", 7, 8, false));

        assertThat(written.path())
                .hasContent(
                        FORMAT_1.replace("\"format\":1", "\"format\":2")
                                        .replace(
                                                "false}", "false,\"since\":null,\"places\":null,\"explicitKeys\":null}")
                                        .replace(
                                                "null}},\"forget\":null",
                                                "null,\"body\":null,\"doubt\":null,\"role\":null}},\"forget\":null,\"alive\":null")
                                + "\n{\"format\":2,\"put\":null,\"forget\":null,\"alive\":{\"database\":\"db\",\"transaction\":7,\"millis\":8,\"exact\":false}}");
        assertThat(written.read().lastSeen()).containsExactly(new LastSeen("db", 7, 8, false));
    }

    @Test
    void onlyAMissingFileIsEmpty() throws IOException {
        assertThat(new JournalFile(folder.resolve("missing.jsonl")).read().problem())
                .isNull();
        // No user can open a folder as a file, whereas root ignores permissions.
        Path unreadable = Files.createDirectory(folder.resolve("unreadable.jsonl"));
        List<DeadRun> swept = new ArrayList<>();

        new FileJournal(folder, RunTag.at(Instant.now())).eachDeadRun(swept::add);

        assertThat(swept)
                .singleElement()
                .satisfies(run -> assertThat(run.problem()).startsWith("it cannot be read"));
        assertThat(unreadable).exists();
    }

    @Test
    void ignoresARecordThatIsTornAnywhereAndGoesOnAfterIt() throws IOException {
        for (int length = 0; length < FORMAT_1.length(); length++) {
            assertThat(holding(FORMAT_1 + FORMAT_1.replace(":2,", ":3,").substring(0, length))
                            .read())
                    .extracting(DeadRun::entries, DeadRun::problem)
                    .containsExactly(List.of(ENTRY), null);
        }
        JournalFile torn = holding(FORMAT_1 + "\n{\"form");
        torn.forget(ENTRY);
        assertThat(torn.read().entries()).isEmpty();
    }

    @Test
    void keepsAFileOfANewerFormatUntouched() throws IOException {
        JournalFile newer = holding(FORMAT_1.replace("\"format\":1", "\"format\":3"));
        List<JournalEntry> swept = new ArrayList<>();

        new FileJournal(folder, RunTag.at(Instant.now())).eachDeadRun(run -> swept.addAll(run.entries()));

        assertThat(swept).isEmpty();
        assertThat(newer.read().problem()).contains("newer Greenroom");
    }

    @Test
    void holdsNoAddressWithASecret() {
        ResourceClaim remote = new ResourceClaim(
                "api", "DELETE", "/files/1?signature=abc", "/files/{id}", "id", null, null, null, null);

        assertThat(new JournalEntry("run", 1, 1, "test", remote.address(), null, remote)
                        .forJournal()
                        .toString())
                .doesNotContain("abc");
    }

    @Test
    void holdsAnAddressWithoutItsSessionId() {
        ResourceClaim remote = new ResourceClaim(
                "api", "DELETE", "/owners/1;jsessionid=A1B2?hard", "/owners/{id}", "id", null, null, null, null);

        JournalEntry stored = new JournalEntry("run", 1, 1, "test", remote.address(), null, remote).forJournal();

        assertThat(stored.resource().address()).isEqualTo("/owners/1?hard");
        assertThat(stored.toString()).doesNotContain("A1B2");
    }
}
