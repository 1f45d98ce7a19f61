package dev.greenroom.file.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Checks numbers that are stored as floating point, whose decimals are approximate by nature. */
public final class FloatingPoint {

    private FloatingPoint() {}

    /** Whether the stored value has the same digits before the point as the number that was written. */
    public static boolean keeps(BigDecimal written, double stored) {
        if (Double.isInfinite(stored)) {
            return false;
        }
        BigDecimal exact = new BigDecimal(stored);
        MathContext significant = new MathContext(written.stripTrailingZeros().precision());
        return exact.subtract(written).abs().compareTo(BigDecimal.ONE) < 0
                || exact.round(significant).compareTo(written) == 0;
    }
}
