package dev.greenroom.cleanup.internal;

import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.runtime.internal.Owner;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Three tests, a polling job and, for every second seed, a colleague move money between the same wallets. */
class RandomTransfersTest extends RecordedTest {

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("schemas", 8));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noTransactionIsSplitNoOtherRowIsLostAndEveryLeftoverIsReported(int seed) {
        Random random = new Random(seed * 7919L);
        sql.execute(Bank.SCHEMA);
        List<Owner> tests = Stream.generate(this::newTest).limit(3).collect(toCollection(ArrayList::new));
        int ofColleague = 0;

        for (int step = 0; step < 50; step++) {
            int test = random.nextInt(tests.size());
            int kind = random.nextInt(12);
            if (kind < 2) {
                assertThat(tests.set(test, newTest()).end()).isEmpty();
                Bank.assertNoTransactionIsSplit(sql);
            } else if (kind < 5) {
                job(Bank.POLL);
            } else if (kind == 5 && seed % 2 == 1) {
                sql.execute(Bank.transfer("colleague", random));
                ofColleague++;
            } else {
                writes(tests.get(test), Bank.transfer("test", random));
            }
        }
        tests.forEach(test -> assertThat(test.end()).isEmpty());

        int left = Bank.transfersOf("test", sql);
        String reported = endOfTheRun();
        Bank.assertNoTransactionIsSplit(sql);
        assertThat(Bank.transfersOf("colleague", sql)).isEqualTo(ofColleague);
        assertThat(Bank.transfersOf("test", sql))
                .as("nothing had waited for the end of the run")
                .isEqualTo(left);
        if (left == 0) {
            assertThat(reported).isEmpty();
        } else {
            assertThat(ofColleague).isPositive();
            assertThat(reported)
                    .contains(left == 1 ? "Left behind: transfer (id=" : "Left behind: " + left + " rows of transfer");
        }
    }
}
