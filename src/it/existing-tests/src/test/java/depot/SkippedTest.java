package depot;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest(properties = "spring.datasource.driver-class-name=no.such.Driver")
class SkippedTest {

    @BeforeAll
    static void needsItsDatabase() {
        abort("there is no such database here");
    }

    @Test
    void isSkippedBeforeItsContextCanFail() {
        fail("it was not skipped");
    }
}
