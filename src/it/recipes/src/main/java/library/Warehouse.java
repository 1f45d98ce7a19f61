package library;

import org.springframework.stereotype.Component;

/** Stands for a client of another system, which a test would mock. */
@Component
class Warehouse {

    int copiesOf(String code) {
        return 1;
    }
}
