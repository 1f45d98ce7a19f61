package dev.greenroom.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.cli.Main;
import dev.greenroom.support.Fork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Restores the database that a {@link KilledRun} left, and checks what a sweep makes of it. */
final class KilledRunSweep {

    private final Shop shop;
    private final Path home;
    private final List<String> rowsBefore;
    private final List<String> staying = new ArrayList<>(KilledRun.MUST_STAY);
    private final List<String> reported =
            new ArrayList<>(List.of("visit (id=1)", "(city=York)", "POST /unanswered", "/signed/"));
    private final List<String> requests = new ArrayList<>(List.of(
            "GET /unanswered?name=by-lookup-and-table",
            "DELETE /unanswered/10",
            "GET /unanswered?name=by-lookup",
            "DELETE /unanswered/9",
            "DELETE /products/8",
            "DELETE /permanent/7",
            "DELETE /tickets/6",
            "POST /accounts/5/archive",
            "DELETE /files/4",
            "DELETE /files/3",
            "DELETE /products/2"));

    KilledRunSweep(Path stored, Shop shop, Path home) throws IOException {
        this.shop = shop;
        this.home = home;
        shop.sql.execute(Files.readString(stored.resolve("database.sql")));
        rowsBefore = shop.rows();
        assertThat(shop.names())
                .containsExactlyInAnyOrderElementsOf(
                        Stream.concat(KilledRun.MUST_STAY.stream(), KilledRun.MUST_GO.stream())
                                .toList());
    }

    /** Unlike a journal, a ledger keeps no undo request for another origin. */
    KilledRunSweep leavingTheOtherOrigin() {
        staying.add("by-location-on-another-origin");
        reported.add("POST /mirrors");
        requests.remove("DELETE /files/4");
        return this;
    }

    void untilNothingIsLeft() throws IOException {
        try (Fork sweep = command()) {
            assertThat(sweep.fails()).contains(reported);
        }
        assertSwept();

        // The entries that were blocked are still there, and go once nothing stands in their way.
        shop.sql.execute("""
                UPDATE visit SET customer_id = 1;
                UPDATE customer SET city = 'Leeds' WHERE city = 'York';
                UPDATE customer SET name = 'old customer, renamed' WHERE id = 1""");
        shop.api.requests().clear();
        try (Fork sweep = command()) {
            sweep.passes();
        }
        assertThat(shop.names()).doesNotContain("customer with an old visit").hasSize(staying.size() - 1);
        assertThat(shop.api.log()).isEmpty();
    }

    void assertSwept() {
        assertThat(shop.names()).containsExactlyInAnyOrderElementsOf(staying);
        assertThat(shop.rows()).isSubsetOf(rowsBefore);
        assertThat(shop.api.log()).containsExactlyElementsOf(requests);
    }

    String[] settings() {
        return new String[] {
            "-Dspring.datasource.url=" + shop.url,
            "-Dgreenroom.api.url=" + shop.api.url(),
            "-Dgreenroom.cleanup.test-owned-tables=visit",
            "GREENROOM_HOME=" + home
        };
    }

    private Fork command() throws IOException {
        return Fork.start(home, List.of(Main.class.getName(), "sweep"), settings());
    }
}
