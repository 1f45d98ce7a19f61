package dev.greenroom.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.release.Whereabouts.Version;
import dev.greenroom.support.DatabaseTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.util.DigestUtils;

/** Sweeps the ledgers that a {@link KilledRun} left in a {@link Shop}: seeded rows, claims and API resources. */
class StoredLedgersTest extends DatabaseTest {

    static final String IN_A_DATABASE = "database-ledger";
    static final String IN_A_FILE = "file-ledger";

    @TempDir
    Path folder;

    private Shop shop;

    static List<Named<Path>> inADatabase() throws IOException {
        return ReleaseFiles.storedOrUnreleasedAs(IN_A_DATABASE);
    }

    static List<Named<Path>> inAFile() throws IOException {
        return ReleaseFiles.storedOrUnreleasedAs(IN_A_FILE);
    }

    @BeforeEach
    void openTheShop() {
        shop = new Shop(url);
    }

    @AfterEach
    void closeTheShop() {
        shop.close();
    }

    @ParameterizedTest
    @MethodSource("inADatabase")
    void theCommandSweepsALedgerInADatabase(Path stored) throws IOException {
        KilledRunSweep sweep = new KilledRunSweep(stored, shop, folder).leavingTheOtherOrigin();
        Whereabouts before = Whereabouts.storedIn(stored);
        Whereabouts now = Whereabouts.of(shop);
        for (Map<String, Object> change : shop.sql.queryForList("SELECT * FROM greenroom_ledger.change")) {
            Version version = before.versionIn(
                            now, new Version((String) change.get("place"), (Long) change.get("writer")))
                    .orElseThrow();
            shop.sql.update(
                    "UPDATE greenroom_ledger.change SET storage = pg_relation_filenode(relation)::bigint, place = ?, writer = ? WHERE id = ?",
                    version.tid(),
                    version.writer(),
                    change.get("id"));
        }
        UnaryOperator<String> move = before.movingALedgerTo(shop);
        for (String note : shop.sql.queryForList("SELECT content FROM greenroom_ledger.note", String.class)) {
            shop.sql.update("UPDATE greenroom_ledger.note SET content = ? WHERE content = ?", move.apply(note), note);
        }
        // Whatever this machine's clock says, the run has been silent for long enough.
        shop.sql.update("UPDATE greenroom_ledger.run SET heartbeat = now() - interval '1 hour'");

        sweep.untilNothingIsLeft();
    }

    @ParameterizedTest
    @MethodSource("inAFile")
    void theCommandSweepsALedgerInAFile(Path stored) throws IOException {
        KilledRunSweep sweep = new KilledRunSweep(stored, shop, folder).leavingTheOtherOrigin();
        Whereabouts before = Whereabouts.storedIn(stored);
        UnaryOperator<String> move = before.movingALedgerTo(shop);
        Path ledger = Files.createDirectories(ledgerIn(folder, Whereabouts.of(shop)));
        try (Stream<Path> files = Files.list(ledgerIn(stored, before))) {
            for (Path file : files.toList()) {
                Files.writeString(ledger.resolve(file.getFileName()), move.apply(Files.readString(file)));
            }
        }

        sweep.untilNothingIsLeft();

        assertThat(ledger).isEmptyDirectory();
    }

    private static Path ledgerIn(Path home, Whereabouts whereabouts) {
        return home.resolve("ledger")
                .resolve(DigestUtils.md5DigestAsHex(whereabouts.database().getBytes(UTF_8)));
    }
}
