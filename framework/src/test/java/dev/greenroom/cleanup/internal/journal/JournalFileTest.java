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
                    false),
            new ResourceClaim("https://shop.example", "DELETE", "/products/7", "/products/{id}", "id", null));

    @TempDir
    Path folder;

    private JournalFile holding(String text) throws IOException {
        return new JournalFile(Files.writeString(folder.resolve("run.jsonl"), text));
    }

    @Test
    void readsAndWritesFormatOne() throws IOException {
        assertThat(holding(FORMAT_1).read().entries()).containsExactly(ENTRY);

        JournalFile written = holding("");
        written.put(ENTRY);
        assertThat(written.path()).hasContent(FORMAT_1);
    }

    @Test
    void ignoresARecordThatIsTornAnywhereAndGoesOnAfterIt() throws IOException {
        for (int length = 0; length < FORMAT_1.length(); length++) {
            assertThat(holding(FORMAT_1 + FORMAT_1.replace(":2,", ":3,").substring(0, length))
                            .read())
                    .isEqualTo(new JournalFile.Content(List.of(ENTRY), null));
        }
        JournalFile torn = holding(FORMAT_1 + "\n{\"form");
        torn.forget(ENTRY);
        assertThat(torn.read().entries()).isEmpty();
    }

    @Test
    void keepsAFileOfANewerFormatUntouched() throws IOException {
        JournalFile newer = holding(FORMAT_1.replace("\"format\":1", "\"format\":2"));
        List<JournalEntry> swept = new ArrayList<>();

        new FileJournal(folder, RunTag.at(Instant.now())).eachDeadRun(swept::addAll);

        assertThat(swept).isEmpty();
        assertThat(newer.read().problem()).contains("newer Greenroom");
    }

    @Test
    void holdsNoAddressWithASecret() {
        ResourceClaim remote = new ResourceClaim("api", "DELETE", "/files/1?signature=abc", "/files/{id}", "id", null);

        assertThat(new JournalEntry("run", 1, 1, "test", remote.address(), null, remote)
                        .forJournal()
                        .toString())
                .doesNotContain("abc");
    }
}
