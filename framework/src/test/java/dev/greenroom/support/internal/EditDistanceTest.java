package dev.greenroom.support.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditDistanceTest {

    @ParameterizedTest
    @CsvSource({"'', '', 0", "'', abc, 3", "workers, worker, 1", "device, devise, 1", "kitten, sitting, 3", "ab, ba, 2"
    })
    void countsTheFewestEditsEitherWay(String one, String other, int edits) {
        assertThat(EditDistance.between(one, other)).isEqualTo(edits).isEqualTo(EditDistance.between(other, one));
    }
}
