package dev.greenroom.cleanup.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.runtime.internal.Run;
import dev.greenroom.seed.ApiSeeder;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

/** Where the application's writes are recorded, the record says whether a POST has made anything. */
class RecordedPostTest extends RecordedTest {

    @Autowired
    ApiSeeder api;

    @BeforeEach
    void createANote() {
        sql.execute("""
                CREATE TABLE note (id serial PRIMARY KEY, text text);
                CREATE SEQUENCE deletes;

                INSERT INTO note (text) VALUES ('old')""");
    }

    private boolean theApiWasAskedToDelete() {
        return sql.queryForObject("SELECT is_called FROM deletes", Boolean.class);
    }

    @Test
    void aRecordedInsertProvesAResourceThatA200Returned() {
        sql.execute("""

                CREATE FUNCTION counted() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM nextval(''deletes''); RETURN OLD; END';
                CREATE TRIGGER counted BEFORE DELETE ON note FOR EACH ROW EXECUTE FUNCTION counted()""");

        asATest(() -> api.post("/notes", Map.of("text", "new")));

        assertThat(theApiWasAskedToDelete()).isTrue();
        assertThat(rows("note")).containsExactly("(1,old)");
        assertThat(endOfTheRun()).isEmpty();
    }

    @Test
    void aRecordOfNoInsertOverrulesEvenTheUsersOwnUndo() {
        long deleted = Run.current().resources().data().resources().get();

        asATest(() -> api.post("/notes", Map.of()));
        assertThat(endOfTheRun()).isEmpty();
        asATest(() -> api.resource("/notes").undo("DELETE /notes/{id}").post(Map.of()));

        assertThat(Run.current().resources().data().resources()).hasValue(deleted);
        assertThat(endOfTheRun())
                .contains("the API answered 200 with the id 1, but the application inserted no row for it");
    }

    @Test
    void theApiIsNotAskedForADeleteThatWouldCascadeToSomebodyElsesRow() {
        sql.execute("CREATE TABLE reply (id int PRIMARY KEY, note int REFERENCES note ON DELETE CASCADE)");
        long deleted = Run.current().resources().data().resources().get();

        asATest(() -> {
            api.post("/notes", Map.of("text", "new"));
            sql.execute("INSERT INTO reply VALUES (5, 2)");
        });

        assertThat(endOfTheRun()).contains("note (id=2) is still referenced by reply (id=5)");
        assertThat(Run.current().resources().data().resources()).hasValue(deleted);
        assertThat(rows("reply")).containsExactly("(5,2)");
        sql.execute("DELETE FROM greenroom_ledger.note WHERE number > 0");
    }

    @Test
    void aJobsRowDoesNotKeepTheApiFromDeleting() {
        sql.execute("CREATE TABLE reply (id int PRIMARY KEY, note int REFERENCES note ON DELETE CASCADE)");
        long deleted = Run.current().resources().data().resources().get();

        asATest(() -> {
            api.post("/notes", Map.of("text", "new"));
            job("INSERT INTO reply VALUES (5, 2)");
        });

        assertThat(Run.current().resources().data().resources()).hasValue(deleted + 1);
        assertThat(rows("reply")).isEmpty();
        assertThat(endOfTheRun()).isEmpty();
    }

    @Test
    void aSharedRowThatAPostHasStartedStaysOnceOthersHaveAddedToIt() {
        sql.execute("""
                CREATE TABLE total (id serial PRIMARY KEY, notes int);
                CREATE FUNCTION started() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN INSERT INTO total (notes) VALUES (1); RETURN NULL; END';
                CREATE TRIGGER started AFTER INSERT ON note FOR EACH ROW EXECUTE FUNCTION started()""");

        asATest(() -> {
            api.post("/notes", Map.of("text", "new"));
            sql.execute("UPDATE total SET notes = notes + 10");
        });

        assertThat(rows("total")).containsExactly("(1,11)");
        assertThat(endOfTheRun()).contains("total (id=1) was changed by somebody else, in notes");
    }

    @Test
    void aResourceThatSomebodyHasEditedStaysDeleted() {
        asATest(() -> {
            api.post("/notes", Map.of("text", "new"));
            sql.execute("UPDATE note SET text = 'edited' WHERE id = 2");
        });

        assertThat(rows("note")).containsExactly("(1,old)");
        assertThat(endOfTheRun()).isEmpty();
    }
}
