package dev.greenroom.cleanup.internal.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LedgerFileTest {

    private static final Mark MARK = new Mark("gr26j4k9x0ab3f", 1, 2, Source.API, "CartIT.adds");

    /** Format 1. Every later release must read exactly this. */
    private static final String FORMAT_1 = """

            {"format":1,"put":null,"forget":null,"putNote":{"mark":{"run":"gr26j4k9x0ab3f","owner":1,"phase":2,"source":"API",\
            "test":"CartIT.adds"},"number":2,"what":"/products/7","request":{"api":"https://shop.example","method":"DELETE",\
            "address":"/products/7","template":"/products/{id}","idField":"id","lookup":null,"body":null,"doubt":null,"role":null,\
            "echoed":["Lamp"]},"rows":null,"hasRows":false,"facts":null},"forgetNote":null,"alive":null}""";

    private static final String A_ROW_IN_FORMAT_1 = """

            {"format":1,"put":[{"id":5,"mark":{"run":"gr26j4k9x0ab3f","owner":1,"phase":2,"source":"API","test":"CartIT.adds"},\
            "transaction":835,"waiting":false,"operation":"INSERT","relation":16549,"storage":16550,\
            "version":{"tid":"(0,3)","writer":835},"before":null,"after":{"id":"7"}}],\
            "forget":[],"putNote":null,"forgetNote":null,"alive":null}""";

    @TempDir
    Path folder;

    private static Note deleting(String address) {
        ResourceClaim request = new ResourceClaim(
                "https://shop.example",
                "DELETE",
                address,
                "/products/{id}",
                "id",
                null,
                null,
                null,
                null,
                List.of("Lamp"));
        return new Note(MARK, 2, address, request, null, false, null);
    }

    private LedgerFile holding(String text) throws IOException {
        return new LedgerFile(Files.writeString(folder.resolve("run.jsonl"), text));
    }

    private static MemoryEntries read(LedgerFile file) throws LedgerFile.Unreadable {
        MemoryEntries entries = new MemoryEntries(file::append);
        file.read(MemoryEntries.Step.class, LedgerFile.FORMAT).forEach(entries::replay);
        return entries;
    }

    @Test
    void writesAndReadsFormatOne() throws Exception {
        Change row = new Change(
                5, MARK, 835, false, "INSERT", 16549, 16550, new Change.Version("(0,3)", 835), null, Map.of("id", "7"));
        LedgerFile file = holding("");

        read(file).put(deleting("/products/7"));
        read(file).replace(List.of(), List.of(row), null);

        assertThat(file.path()).hasContent(FORMAT_1 + A_ROW_IN_FORMAT_1);
        assertThat(read(file).notes("")).containsExactly(deleting("/products/7"));
        assertThat(read(file).changes()).containsExactly(row);
    }

    @Test
    void onlyAMissingFileIsEmpty() throws Exception {
        assertThat(read(new LedgerFile(folder.resolve("missing.jsonl"))).isEmpty())
                .isTrue();

        // No user can open a folder as a file, whereas root ignores permissions.
        assertThatThrownBy(() -> read(new LedgerFile(folder))).hasMessageStartingWith("it cannot be read");
    }

    @Test
    void ignoresARecordThatIsTornAnywhereAndGoesOnAfterIt() throws Exception {
        for (int length = 0; length < FORMAT_1.length(); length++) {
            assertThat(read(holding(FORMAT_1 + FORMAT_1.replace(":2,", ":3,").substring(0, length)))
                            .notes(""))
                    .containsExactly(deleting("/products/7"));
        }
        LedgerFile torn = holding(FORMAT_1 + "\n{\"form");
        read(torn).forget(deleting("/products/7"));

        assertThat(read(torn).isEmpty()).isTrue();
    }

    @Test
    void refusesAFileOfANewerFormat() {
        assertThatThrownBy(() -> read(holding(FORMAT_1.replace("\"format\":1", "\"format\":2"))))
                .hasMessage("it was written by a newer Greenroom; upgrade to sweep it");
    }

    @Test
    void holdsNeitherAnAddressWithASecretNorASessionId() throws Exception {
        LedgerFile file = holding("");

        read(file).put(deleting("/files/1?signature=abc"));
        read(file).put(deleting("/owners/1;jsessionid=A1B2?hard"));

        assertThat(file.path()).content().doesNotContain("abc", "A1B2").contains("\"address\":\"/owners/1?hard\"");
    }
}
