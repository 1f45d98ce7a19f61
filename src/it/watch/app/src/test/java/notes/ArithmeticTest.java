package notes;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class ArithmeticTest {

    @Test
    void adds() throws SQLException {
        System.out.println("ArithmeticTest runs");
        // A second run passes only if this database is new.
        try (var database = DriverManager.getConnection("jdbc:h2:mem:sums;DB_CLOSE_DELAY=-1", "ann", "secret")) {
            database.createStatement().execute("CREATE TABLE sums AS SELECT 2 + 2");
            var sums = database.createStatement().executeQuery("SELECT * FROM sums");
            sums.next();
            assertEquals(4, sums.getInt(1));
        }
    }
}
