package dev.greenroom.cleanup.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.zaxxer.hikari.HikariDataSource;
import dev.greenroom.seed.ApiSeeder;
import dev.greenroom.support.Diary;
import java.io.StringReader;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.cache.CacheManager;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** What one test writes is taken back exactly. */
class UndoTest extends RecordedTest {

    @Test
    void everyTypeReturnsExactlyWhateverTheSessionsSettings() {
        sql.execute("""
                CREATE TYPE mood AS ENUM ('ok', 'a "b", c'); CREATE TYPE pair AS (a text, b int[]); CREATE DOMAIN code AS char(4) NOT NULL;
                CREATE TABLE "odd ""name""\" (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, "a, b" text, bytes bytea, exact numeric, float float8,
                    list text[], doc json, tree jsonb, span tstzrange, wait interval, day date, price money, mood mood, pair pair, code code,
                    page xml, spot point, flag boolean, net inet, twice numeric GENERATED ALWAYS AS (exact * 2) STORED);
                INSERT INTO "odd ""name""\" VALUES
                    (DEFAULT, E' (a,"b") \\\\ ?\\n', '\\x00ff', 1.500, 0.1::float8 + 0.2, '[0:1]={"",NULL}', '{"b": 1,  "a": 1, "a": 2}', 'null',
                        '[2020-03-04 05:06:07.123456+02,)', '-1 mon 2 days -03:00', '2020-03-04', 1234.5, 'a "b", c', ('x"y', '{1}'), 'ab', 'a<b/>', '(1,2)', true, '10.0.0.1'),
                    (DEFAULT, '', '', 'NaN', '-0', '{}', 'null', NULL, 'empty', NULL, 'infinity', NULL, NULL, (NULL, NULL), '', NULL, NULL, NULL, NULL)""");

        assertUndone("""
                BEGIN; SET LOCAL DateStyle = 'ISO, DMY'; SET LOCAL TimeZone = 'Asia/Tokyo'; SET LOCAL IntervalStyle = sql_standard;
                SET LOCAL extra_float_digits = -3; SET LOCAL bytea_output = escape;
                UPDATE "odd ""name""\" SET "a, b" = NULL, bytes = 'x', exact = 1.5, float = 0, list = NULL, doc = '{}', tree = '1', span = NULL, wait = '1 day',
                    day = now(), price = 1, mood = 'ok', pair = NULL, code = 'z', page = '', spot = '(0,0)', flag = false, net = '::1';
                COMMIT""");
        assertUndone("DELETE FROM \"odd \"\"name\"\"\"");
    }

    @Test
    void takesBackWhatTriggersCascadesAndProceduresDidWithoutFiringThemAgain() {
        sql.execute("""
                CREATE TABLE shelf (id int PRIMARY KEY, books int DEFAULT 0, updated_at timestamptz DEFAULT '2020-01-01');
                CREATE TABLE book (id int PRIMARY KEY, shelf int REFERENCES shelf ON DELETE CASCADE ON UPDATE CASCADE, sequel int REFERENCES book ON DELETE SET NULL);
                CREATE TABLE history (what text);
                INSERT INTO shelf VALUES (1), (2); INSERT INTO book VALUES (1, 1, 2), (2, 2, 1);
                CREATE FUNCTION touch() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN NEW.updated_at := now(); RETURN NEW; END';
                CREATE TRIGGER touch BEFORE UPDATE ON shelf FOR EACH ROW EXECUTE FUNCTION touch();
                CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN INSERT INTO history VALUES (TG_OP); UPDATE shelf SET books = books + 1; RETURN NULL; END';
                CREATE TRIGGER note AFTER INSERT OR UPDATE OR DELETE ON book FOR EACH ROW EXECUTE FUNCTION note();
                ALTER TABLE book ENABLE ALWAYS TRIGGER note;
                CREATE RULE append_only AS ON DELETE TO history DO INSTEAD NOTHING;
                CREATE PROCEDURE restock() LANGUAGE plpgsql AS 'BEGIN INSERT INTO book VALUES (3, 2); COMMIT; UPDATE shelf SET id = 7 WHERE id = 2; END'""");

        assertUndone("CALL restock()", "DELETE FROM shelf WHERE id = 1");
        assertThat(sql.queryForObject("SELECT tgenabled::text FROM pg_trigger WHERE tgname = 'note'", String.class))
                .isEqualTo("A");
    }

    @Test
    void worksWithoutKeysAndAcrossPartitions() {
        sql.execute("""
                CREATE TABLE tag (name text, doc json); INSERT INTO tag VALUES ('a', '{}'), ('a', '{}'), (NULL, NULL);
                CREATE TABLE sale (id int, year int, PRIMARY KEY (id, year)) PARTITION BY LIST (year);
                CREATE TABLE sale_1 PARTITION OF sale FOR VALUES IN (1);
                CREATE TABLE sale_2 (year int NOT NULL, id int NOT NULL); ALTER TABLE sale ATTACH PARTITION sale_2 FOR VALUES IN (2);
                CREATE TABLE refund (id int, year int, FOREIGN KEY (id, year) REFERENCES sale ON UPDATE CASCADE);
                INSERT INTO sale VALUES (1, 1), (2, 2); INSERT INTO refund VALUES (1, 1)""");

        assertUndone(
                "INSERT INTO tag VALUES ('a', '{}')",
                "UPDATE tag SET name = 'b'",
                "DELETE FROM tag WHERE doc IS NULL",
                "UPDATE sale SET year = 3 - year");
    }

    @Test
    void goesBackThroughASwapOfUniqueValues() {
        sql.execute("CREATE TABLE seat (id int PRIMARY KEY, place int UNIQUE); INSERT INTO seat VALUES (1, 1), (2, 2)");

        assertUndone(
                "UPDATE seat SET place = 0 WHERE id = 1",
                "UPDATE seat SET place = 1 WHERE id = 2",
                "UPDATE seat SET place = 2 WHERE id = 1");
        assertUndone(
                "UPDATE seat SET place = 0 WHERE id = 1; UPDATE seat SET place = 1 WHERE id = 2; UPDATE seat SET place = 2 WHERE id = 1");
    }

    @Test
    void followsATriggerThatChangesARowOfItsOwnStatement() {
        sql.execute("""
                CREATE TABLE node (id int PRIMARY KEY, size int); INSERT INTO node VALUES (1, 0), (2, 0);
                CREATE FUNCTION grow() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN UPDATE node SET size = size + 10 WHERE id = NEW.id + 1; RETURN NULL; END';
                CREATE TRIGGER grow AFTER UPDATE ON node FOR EACH ROW EXECUTE FUNCTION grow()""");

        assertUndone("UPDATE node SET size = size + 1");
    }

    @Test
    void restoresAParentThatIsPagesAwayFromItsChildren() {
        sql.execute("""
                CREATE TABLE box (id int PRIMARY KEY); CREATE TABLE pin (id int PRIMARY KEY, box int REFERENCES box ON DELETE CASCADE);
                INSERT INTO box VALUES (1); INSERT INTO pin SELECT n, 1 FROM generate_series(1, 10500) n""");

        assertUndone("DELETE FROM box");
    }

    @Test
    void recordsWhatWasCommittedAfterARollbackToASavepoint() {
        sql.execute("CREATE TABLE note (text text)");
        asATest(() -> transaction.executeWithoutResult(status -> {
            Object start = status.createSavepoint();
            application.execute("INSERT INTO note VALUES ('dropped')");
            status.rollbackToSavepoint(start);
            application.execute("INSERT INTO note VALUES ('committed')");
        }));

        assertThat(rows("note")).isEmpty();
    }

    @Test
    void aPooledConnectionKeepsNoOwner(@Autowired HikariDataSource pool) throws SQLException {
        application.execute("SELECT");
        transaction.executeWithoutResult(any -> application.execute("SELECT"));
        application.execute("BEGIN");

        DataSource unobserved = (DataSource) AopProxyUtils.getSingletonTarget(pool);
        try (Connection one = unobserved.getConnection();
                Connection other = unobserved.getConnection()) {
            assertThat(List.of(one, other))
                    .allSatisfy(connection -> assertThat(
                                    !connection.isValid(1)
                                            ? ""
                                            : new JdbcTemplate(new SingleConnectionDataSource(connection, true))
                                                    .queryForObject(
                                                            "SELECT current_setting('greenroom.mark', true)",
                                                            String.class))
                            .isNullOrEmpty());
        }
    }

    @Test
    void leavesSequencesKeptTablesAndKeptCaches(@Autowired CacheManager caches) {
        sql.execute("""
                CREATE TABLE note (id serial); CREATE TABLE visit (page text); CREATE TABLE spring_session (id text);
                CREATE TABLE note_ids (next_val bigint); INSERT INTO note_ids VALUES (1)""");
        asATest(() -> {
            application.execute(
                    "INSERT INTO note DEFAULT VALUES; INSERT INTO visit VALUES ('home'); INSERT INTO spring_session VALUES ('s'); UPDATE note_ids SET next_val = 51");
            seeder.insert("visit", Map.of("page", "seeded"));
            caches.getCache("notes").put(1, "undone");
            caches.getCache("codes").put(1, "kept");
        });

        assertThat(dump(sql))
                .isEqualTo(Map.of(
                        "note",
                        List.of(),
                        "visit",
                        List.of("(home)"),
                        "spring_session",
                        List.of("(s)"),
                        "note_ids",
                        List.of("(51)")));
        assertThat(sql.queryForObject("SELECT nextval('note_id_seq')", Integer.class))
                .isEqualTo(2);
        assertThat(caches.getCache("notes").get(1)).isNull();
        assertThat(caches.getCache("codes").get(1, String.class)).isEqualTo("kept");
        assertThat(sql.queryForList("SELECT * FROM greenroom_ledger.change")).isEmpty();
    }

    @Test
    void seedsWithoutALongTransactionAndRemovesWhatTheApiCannot(ApiSeeder api) {
        sql.execute(
                "CREATE TABLE note (id serial PRIMARY KEY, text text); CREATE TABLE reply (note int REFERENCES note)");
        asATest(() -> {
            Object seeded = seeder.insert("note", Map.of()).get("id");
            String posted = api.resource("/notes")
                    .table("note")
                    .post(Map.of("text", "deleted by the API"))
                    .id();
            api.resource("/notes").undo("PUT /notes/{id}").post(Map.of("text", "which has no such request"));
            application.update("INSERT INTO reply VALUES (?), (?::int)", seeded, posted);

            assertThat(sql.queryForList("SELECT query FROM pg_stat_activity WHERE state = 'idle in transaction'"))
                    .isEmpty();
        });

        assertThat(dump(sql).values()).containsOnly(List.of());
        assertThat(rows("greenroom_ledger.note")).noneMatch(entry -> entry.contains("/notes"));
    }

    @Test
    void waitsForATaskThatIsStillRunning(@Autowired Diary.Pages pages) {
        sql.execute("CREATE TABLE note (text text); CREATE SEQUENCE written");
        asATest(() -> {
            pages.later("SELECT pg_sleep(0.3); INSERT INTO note VALUES (nextval('written'))");
            pages.gate.release();
        });

        assertThat(sql.queryForObject("SELECT is_called FROM written", Boolean.class))
                .isTrue();
        assertThat(rows("note")).isEmpty();
    }

    @Test
    void leavesLastvalToTheApplication() {
        sql.execute("CREATE TABLE note (id serial); SELECT setval('note_id_seq', 5000)");
        transaction.executeWithoutResult(status -> {
            application.execute("INSERT INTO note DEFAULT VALUES");
            assertThat(application.queryForObject("SELECT lastval()", Integer.class))
                    .isEqualTo(5001);
        });
    }

    @Test
    void recordsATransactionThatNoStatementBegan() {
        sql.execute("CREATE TABLE note (n int)");
        asATest(() -> application.execute((ConnectionCallback<Boolean>) connection -> {
            connection.setAutoCommit(false);
            connection.createStatement().execute("INSERT INTO note VALUES (1)");
            connection.commit();
            connection.setSavepoint();
            connection.createStatement().execute("INSERT INTO note VALUES (2)");
            connection.commit();
            return true;
        }));

        assertThat(rows("note")).isEmpty();
    }

    @Test
    void goesBackThroughAShiftOfDeferrableKeys() {
        sql.execute("""
                CREATE TABLE track (place int PRIMARY KEY DEFERRABLE, title text);
                INSERT INTO track VALUES (1, 'a'), (2, 'b'), (3, 'c')""");

        assertUndone("UPDATE track SET place = place + 1");
        assertUndone("UPDATE track SET place = place - 1", "UPDATE track SET place = 2 - place");
        assertUndone("BEGIN; SET CONSTRAINTS ALL DEFERRED; INSERT INTO track VALUES (1, 'new');"
                + " UPDATE track SET place = place + 1 WHERE title <> 'new'; COMMIT");
    }

    @Test
    void aColumnThatNamesATableOrATypeReturnsToo() {
        sql.execute("""
                CREATE TYPE shade AS ENUM ('red'); CREATE TABLE other ();
                CREATE TABLE export (id int PRIMARY KEY, source regclass, kind regtype, words regconfig);
                INSERT INTO export VALUES (1, 'export', 'shade', 'english')""");

        assertUndone("INSERT INTO export VALUES (2, 'export', 'shade', 'simple')");
        assertUndone("UPDATE export SET source = 'other', kind = 'int'");
        assertUndone("DELETE FROM export");
    }

    @Test
    void recordsASessionThatActsAsAReplica() {
        sql.execute("CREATE TABLE note (n int); INSERT INTO note VALUES (1)");

        assertUndone("BEGIN; SET LOCAL session_replication_role = replica; DELETE FROM note; COMMIT");
    }

    @Test
    void reportsALargeObjectThatWentWithItsRow() {
        sql.execute(
                "CREATE TABLE photo (id int PRIMARY KEY, content oid); INSERT INTO photo VALUES (1, lo_from_bytea(0, 'jpeg'))");
        asATest(() -> application.execute("SELECT lo_unlink(content) FROM photo; DELETE FROM photo"));

        assertThat(endOfTheRun()).contains("photo (id=1) is back, but the large object in its column content is gone");
    }

    @Test
    void reportsTruncateAndDdl() {
        sql.execute("CREATE TABLE note (text text); INSERT INTO note VALUES ('old')");
        asATest(() -> Stream.of(
                        "TRUNCATE note",
                        "CREATE TEMP TABLE scratch (n int); DROP TABLE scratch",
                        "CREATE TABLE added (n int)",
                        "INSERT INTO added VALUES (1)")
                .forEach(application::execute));

        assertThat(rows("added")).isEmpty();
        assertThat(endOfTheRun().lines().filter(line -> line.startsWith("Left")))
                .containsExactly(
                        "Left behind: 1 change to the schema, made by DatabaseTest: CREATE TABLE changed the schema, which cannot be undone",
                        "Left behind: 1 change to note, made by DatabaseTest: note was truncated, which cannot be undone");
    }

    @Test
    void whatATestCreatesAndDropsAgainIsNoLeftover() {
        asATest(() -> {
            application.execute(
                    "CREATE SCHEMA west; CREATE TABLE west.client (id serial PRIMARY KEY); CREATE INDEX ON west.client (id)");
            cleanup.defer("the tenant", () -> application.execute("DROP SCHEMA west CASCADE"));
            seeder.insert("west.client", Map.of());
        });

        assertThat(endOfTheRun()).isEmpty();
    }

    @Test
    void recordsEveryBatchOfACopyAndBeginsNoTransactionForIt() {
        sql.execute("CREATE TABLE note (text text)");

        asATest(() -> application.execute((ConnectionCallback<Boolean>) connection -> {
            connection.setAutoCommit(false);
            CopyManager copy = connection.unwrap(PGConnection.class).getCopyAPI();
            connection.setReadOnly(true);
            connection.setReadOnly(false);
            for (String batch : List.of("first\n", "second\n")) {
                assertThatCode(() -> copy.copyIn("COPY note FROM STDIN", new StringReader(batch)))
                        .doesNotThrowAnyException();
                connection.commit();
            }
            assertThat(rows("note")).hasSize(2);
            return true;
        }));

        assertThat(rows("note")).isEmpty();
    }

    @Test
    void aRemovedRowsLargeObjectGoesWithItUnlessThatIsOlder() {
        sql.execute(
                "SELECT lo_unlink(oid) FROM pg_largeobject_metadata; CREATE TABLE photo (id int PRIMARY KEY, content oid)");
        sql.execute("SELECT lo_from_bytea(7, 'older')");

        asATest(() -> application.execute("INSERT INTO photo VALUES (1, lo_from_bytea(0, 'new')), (2, 7)"));

        assertThat(sql.queryForList("SELECT oid::int FROM pg_largeobject_metadata", Integer.class))
                .containsExactly(7);
    }

    @Test
    void aLargeObjectThatAnotherTableHoldsStays() {
        sql.execute("CREATE TABLE photo (id int PRIMARY KEY, content oid); CREATE TABLE upload (content oid)");

        asATest(() -> {
            application.execute("INSERT INTO photo VALUES (1)");
            sql.execute("INSERT INTO upload VALUES (lo_from_bytea(0, 'of a colleague'))");
            application.execute("UPDATE photo SET content = (SELECT content FROM upload)");
        });

        assertThat(rows("photo")).isEmpty();
        assertThat(sql.queryForObject("SELECT encode(lo_get(content), 'escape') FROM upload", String.class))
                .isEqualTo("of a colleague");
    }

    /** Hibernate does this for a {@code @Lob String} in a text column. */
    @Test
    void aLargeObjectWhoseOidIsStoredAsTextGoesIfTheSameTransactionMadeIt() {
        sql.execute(
                "SELECT lo_unlink(oid) FROM pg_largeobject_metadata; CREATE TABLE essay (id int PRIMARY KEY, body text)");

        asATest(() -> {
            application.execute(
                    "INSERT INTO essay VALUES (1, lo_from_bytea(0, 'new')), (2, '70000'), (3, '9999999999')");
            application.execute("INSERT INTO essay VALUES (4, lo_from_bytea(80000, 'quoted'))");
            sql.execute("CREATE TABLE quote AS SELECT body::varchar AS source FROM essay WHERE id = 4");
            sql.execute("SELECT lo_from_bytea(70000, 'of a colleague')");
        });

        assertThat(sql.queryForList("SELECT oid::int FROM pg_largeobject_metadata", Integer.class))
                .containsExactlyInAnyOrder(70000, 80000);
        assertThat(rows("essay")).isEmpty();
    }

    @Test
    void aRowThatTheTestsDeleteCascadedToComesBackWithItsParent() {
        sql.execute(
                "CREATE TABLE album (id int PRIMARY KEY); CREATE TABLE review (id int PRIMARY KEY, album int REFERENCES album ON DELETE CASCADE)");

        asATest(() -> {
            application.execute("INSERT INTO album VALUES (1)");
            sql.execute("INSERT INTO review VALUES (5, 1)");
            application.execute("DELETE FROM album");
        });

        assertThat(rows("review")).containsExactly("(5,1)");
        assertThat(endOfTheRun()).contains("album (id=1) is still referenced by review (id=5)");
    }

    @Test
    void refreshingAViewDoesNotKeepItsTransaction() {
        sql.execute("CREATE TABLE album (id int PRIMARY KEY); CREATE MATERIALIZED VIEW albums AS TABLE album");

        assertUndone("BEGIN; INSERT INTO album VALUES (1); REFRESH MATERIALIZED VIEW albums; COMMIT");
    }

    @Test
    void aRowThatGotASeededRowsIdAgainStays() {
        sql.execute("CREATE TABLE album (id serial PRIMARY KEY, title text UNIQUE)");

        asATest(() -> {
            seeder.insert("album", Map.of("title", "seeded"));
            sql.execute(
                    "DELETE FROM album; ALTER SEQUENCE album_id_seq RESTART; INSERT INTO album (title) VALUES ('real')");
        });

        assertThat(rows("album")).containsExactly("(1,real)");
        assertThat(endOfTheRun()).contains("album (id=1) was changed by somebody else, in title");
    }
}
