package notes;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ArithmeticTest {

    @Test
    void adds() {
        System.out.println("ArithmeticTest runs");
        assertEquals(4, 2 + 2);
    }
}
