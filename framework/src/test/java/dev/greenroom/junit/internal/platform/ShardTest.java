package dev.greenroom.junit.internal.platform;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShardTest {

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7, 40})
    void eachGroupIsInOneShardAndTimingsBalanceThem(int count) {
        Random random = new Random(count);
        Map<String, Long> timings =
                IntStream.range(0, 200).boxed().collect(toMap(i -> "Test#" + i, i -> random.nextLong(1_000)));
        List<Shard> shards = IntStream.rangeClosed(1, count)
                .mapToObj(number -> Shard.parse(number + "/" + count, timings))
                .toList();

        assertThat(IntStream.range(0, 300).mapToObj(i -> "Test#" + i))
                .allMatch(group ->
                        shards.stream().filter(shard -> shard.holds(group)).count() == 1);
        LongSummaryStatistics loads = shards.stream()
                .mapToLong(shard -> timings.keySet().stream()
                        .filter(shard::holds)
                        .mapToLong(timings::get)
                        .sum())
                .summaryStatistics();
        assertThat(loads.getMax() - loads.getMin()).isLessThan(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"5/4", "0/4", "1/0", "2", "a/b", "-1/2"})
    void refusesWhatIsNoShard(String setting) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Shard.parse(setting, Map.of()))
                .withMessageStartingWith("greenroom.shard has an invalid value\n  Value:  " + setting);
    }
}
