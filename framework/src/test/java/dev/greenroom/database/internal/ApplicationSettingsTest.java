package dev.greenroom.database.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

import db.callback.RefusingCallback;
import dev.greenroom.cleanup.internal.journal.Journals;
import dev.greenroom.cleanup.internal.rows.RowRemoval;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.support.DatabaseTest;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Greenroom connects as the application does, and keeps out of the application's migrations. */
class ApplicationSettingsTest extends DatabaseTest {

    @ParameterizedTest
    @CsvSource({"'', sales", "&currentSchema=public&autosave=always, public"})
    void driverPropertiesCountAndTheUrlOverridesThem(String parameters, String schema) throws SQLException {
        sql.execute("CREATE SCHEMA IF NOT EXISTS sales");

        try (Database database = Database.of(
                Run.current(),
                new ConnectionSettings(url + parameters, "", "", "", "", Map.of("currentSchema", "sales")))) {
            String current = database.inTransaction(
                    session -> RowRemoval.begin(session).session().one(String.class, "SELECT current_schema()::text"));

            assertThat(current).isEqualTo(schema);
        }
    }

    @Test
    void theJournalsMigrationRunsNoneOfTheApplicationsCallbacks() {
        sql.execute("CREATE DATABASE " + RefusingCallback.DATABASE);
        String fresh = url.replace("/postgres?", "/" + RefusingCallback.DATABASE + "?");

        Journals journals = Journals.open(
                Run.current(),
                Optional.of(Database.of(Run.current(), new ConnectionSettings(fresh, "", "", "", "", Map.of()))),
                true);

        assertThat(journals.own().isTransactional()).isTrue();
        assertThatException()
                .isThrownBy(() ->
                        Flyway.configure().dataSource(fresh, null, null).load().migrate())
                .withMessageContaining("the application's callback ran");
    }
}
