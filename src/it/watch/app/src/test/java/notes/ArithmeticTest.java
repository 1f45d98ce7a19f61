package notes;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class ArithmeticTest {

    @Test
    void adds() throws SQLException {
        System.out.println("ArithmeticTest runs");
        assertEquals(4, sumIn("jdbc:h2:mem:sums;DB_CLOSE_DELAY=-1"));
        assertEquals(4, sumIn("jdbc:hsqldb:mem:sums"));
    }

    /** A second run passes only if the database is new. */
    private static int sumIn(String url) throws SQLException {
        try (var database = DriverManager.getConnection(url, "ann", "secret")) {
            database.createStatement().execute("CREATE TABLE sums (total INT)");
            database.createStatement().execute("INSERT INTO sums VALUES (2 + 2)");
            var sums = database.createStatement().executeQuery("SELECT total FROM sums");
            sums.next();
            return sums.getInt(1);
        }
    }
}
