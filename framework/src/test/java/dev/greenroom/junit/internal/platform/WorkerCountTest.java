package dev.greenroom.junit.internal.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkerCountTest {

    @ParameterizedTest
    @CsvSource({"3, 3", "50%, 4", "' 25 % ', 2", "1%, 1", "200%, 16"})
    void readsANumberOrAShareOfEightCores(String setting, int workers) {
        assertThat(WorkerCount.parse(setting, 8)).isEqualTo(workers);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-1", "half", "1.5", "0%"})
    void refusesAnythingElse(String setting) {
        assertThatThrownBy(() -> WorkerCount.parse(setting, 8))
                .hasMessageContainingAll("greenroom.workers", "Value:  " + setting);
    }
}
