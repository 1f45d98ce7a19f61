package dev.greenroom.support.internal;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNoException;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

class LibraryVersionsTest {

    @ParameterizedTest
    @ValueSource(strings = {"1.9.0", "1.61.2", "0.171.0"})
    void anOlderVersionIsToldTheLeast(String found) {
        assertThatIllegalStateException()
                .isThrownBy(() -> LibraryVersions.check("Playwright", found, "1.62.0", "raise it"))
                .withMessage("Playwright " + found
                        + " is too old for Greenroom, which needs 1.62.0 or later\n  Action: raise it");
    }

    @ParameterizedTest
    @NullSource
    @ValueSource(strings = {"1.62.0", "1.62.0-SNAPSHOT", "1.100.0", "2.0", "unknown"})
    void anyOtherPasses(String found) {
        assertThatNoException().isThrownBy(() -> LibraryVersions.check("Playwright", found, "1.62.0", "raise it"));
    }
}
