package dev.greenroom.database.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.runtime.internal.Run;
import dev.greenroom.support.DatabaseTest;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Greenroom connects as the application does. */
class ApplicationSettingsTest extends DatabaseTest {

    @ParameterizedTest
    @CsvSource({"'', sales", "&currentSchema=public&autosave=always, public"})
    void driverPropertiesCountAndTheUrlOverridesThem(String parameters, String schema) throws SQLException {
        sql.execute("CREATE SCHEMA IF NOT EXISTS sales");

        try (Database database = Database.of(
                Run.current(),
                new ConnectionSettings(url + parameters, "", "", "", "", Map.of("currentSchema", "sales")))) {
            String current =
                    database.inTransaction(session -> session.one(String.class, "SELECT current_schema()::text"));

            assertThat(current).isEqualTo(schema);
        }
    }
}
