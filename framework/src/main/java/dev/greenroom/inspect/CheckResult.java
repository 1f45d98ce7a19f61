package dev.greenroom.inspect;

import dev.greenroom.support.internal.Names;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The result of one check in the page. Besides the public states, it can be HIT, OBSCURED or NOT_APPLICABLE. */
record CheckResult(String received, String reason, @Nullable Point point) {

    static final CheckResult NOT_CONNECTED =
            new CheckResult("NOT_CONNECTED", "not connected: no element matches", null);

    static CheckResult of(Map<?, ?> answer) {
        String received = String.valueOf(answer.get("received"));
        if (received.equals(NOT_CONNECTED.received)) {
            return NOT_CONNECTED;
        }
        Point point = answer.get("points") instanceof List<?> points ? pointOf((Map<?, ?>) points.get(0)) : null;
        return new CheckResult(
                received, answer.get("reason") instanceof String reason ? reason : Names.inWords(received), point);
    }

    static @Nullable Point pointOf(Map<?, ?> point) {
        return point.get("x") instanceof Number x && point.get("y") instanceof Number y
                ? new Point(x.doubleValue(), y.doubleValue())
                : null;
    }

    boolean is(Enum<?> state) {
        return received.equals(state.name());
    }

    boolean applies() {
        return !received.equals("NOT_APPLICABLE");
    }

    boolean satisfies(ElementState state) {
        return is(state) || (state == ElementState.HIDDEN && is(ReceivedState.NOT_CONNECTED));
    }
}
