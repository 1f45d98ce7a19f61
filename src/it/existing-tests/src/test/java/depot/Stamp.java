package depot;

import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** An extension that only a suite which turns detection on may get. */
public class Stamp implements BeforeEachCallback {

    static final ThreadLocal<String> STAMPED = ThreadLocal.withInitial(() -> "");

    @Override
    public void beforeEach(ExtensionContext context) {
        STAMPED.set(context.getUniqueId());
    }
}
