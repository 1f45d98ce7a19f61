package dev.greenroom.cleanup.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.cleanup.internal.rows.RunTag;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.work.Work;
import dev.greenroom.seed.ApiSeeder;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** An API that answers 201 for a resource that it already had, and inserts only a row of its log. */
@Import(UpsertTest.Albums.class)
class UpsertTest extends RecordedTest {

    @RestController
    static class Albums {

        @Autowired
        JdbcTemplate application;

        @PostMapping("/albums")
        @ResponseStatus(HttpStatus.CREATED)
        Map<String, Integer> save(@RequestBody Map<String, String> album) {
            application.update(
                    "INSERT INTO album VALUES (7, ?) ON CONFLICT (id) DO UPDATE SET title = excluded.title; INSERT INTO log VALUES ('saved')",
                    album.get("title"));
            return Map.of("id", 7);
        }

        @GetMapping("/albums/7")
        Map<String, Object> find() {
            return application.queryForMap("TABLE album");
        }

        @DeleteMapping("/albums/7")
        void delete() {
            application.execute("DELETE FROM album; SELECT nextval('deletes')");
        }
    }

    @Autowired
    ApiSeeder api;

    @BeforeEach
    void createAnAlbum() {
        sql.execute("""
                CREATE TABLE album (id int PRIMARY KEY, title text);
                CREATE TABLE log (text text);
                CREATE SEQUENCE deletes;
                INSERT INTO album VALUES (7, 'old')""");
    }

    private void assertNeverDeleted() {
        assertThat(sql.queryForObject("SELECT is_called FROM deletes", Boolean.class))
                .isFalse();
        assertThat(rows("album")).containsExactly("(7,old)");
        assertThat(rows("log")).isEmpty();
    }

    @Test
    void aResourceWhoseRowWasUpdatedIsNotDeleted() {
        asATest(() -> api.post("/albums", Map.of("title", "new")));

        assertNeverDeleted();
        assertThat(endOfTheRun())
                .contains("the API answered 201 with the id 7, but the application inserted no row for it");
    }

    @Test
    void aSweepLeavesAResourceThatOutlastsTheUndoOfItsPost() {
        asATest(() -> {
            api.post("/albums", Map.of("title", "old"));

            assertThat(sweptAsADeadRun()).contains("it is still there, and may be an older one");
            assertNeverDeleted();
        });
    }

    @Test
    void aSweepDoesNotDeleteAResourceWhoseRowHasToStay() {
        sql.execute("DELETE FROM album");
        asATest(() -> {
            api.post("/albums", Map.of("title", "new"));
            sql.execute("TRUNCATE album; INSERT INTO album VALUES (7, 'new')");

            assertThat(sweptAsADeadRun()).contains("album was truncated or rewritten since");
            assertThat(sweptAsADeadRun()).isEqualTo("[]");
            assertThat(rows("album")).containsExactly("(7,new)");
        });
        endOfTheRun();
    }

    @Test
    void aSweepDoesNotDeleteWhatHasOnlyTheIdOfAResourceThatIsUndoneAlready() {
        sql.execute("DELETE FROM album");
        asATest(() -> {
            api.post("/albums", Map.of("title", "new"));
            // As if its rows were swept before the application started, and a script then loaded others.
            sql.execute("DELETE FROM greenroom_ledger.change; UPDATE album SET title = 'old'; DELETE FROM log");

            assertThat(sweptAsADeadRun()).contains("it is still there, and may be an older one: only its id is known");
            assertNeverDeleted();
        });
    }

    @Test
    void theEndOfTheTestDoesNotDeleteARowThatGotTheIdInAReload() {
        sql.execute("DELETE FROM album");
        asATest(() -> {
            api.post("/albums", Map.of("title", "new"));
            sql.execute("TRUNCATE album; INSERT INTO album VALUES (7, 'theirs')");
        });

        assertThat(rows("album")).containsExactly("(7,theirs)");
        assertThat(endOfTheRun()).contains("album was truncated or rewritten since");
        assertThat(rows("greenroom_ledger.note")).noneMatch(note -> note.contains("/albums"));
    }

    private String sweptAsADeadRun() {
        SeedingEnvironment environment = context.getBean(SeedingEnvironment.class);
        String run = RunData.of(environment).tag();
        String dead = RunTag.at(Instant.now()).text();
        sql.update("UPDATE greenroom_ledger.change SET run = ? WHERE source = 'FACTORY'", dead);
        sql.update(
                "UPDATE greenroom_ledger.note SET run = ?, content = replace(content, ?, ?) WHERE content ~ '/albums/7'",
                dead,
                run,
                dead);
        try (Owner.Visit ignored = Work.forNobody()) {
            return DeadRunSweep.run(environment, false, line -> {}).toString();
        }
    }
}
