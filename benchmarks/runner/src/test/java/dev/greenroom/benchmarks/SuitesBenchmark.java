package dev.greenroom.benchmarks;

import static dev.greenroom.benchmarks.Contender.BARE_LOOP;
import static dev.greenroom.benchmarks.Contender.FRESH;
import static dev.greenroom.benchmarks.Contender.PLAYWRIGHT_JAVA;
import static dev.greenroom.benchmarks.Contender.PLAYWRIGHT_TEST;

import java.io.IOException;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Times whole processes. {@code -Drounds} is how often, and {@code -Dcontenders=FRESH,BARE_LOOP} leaves the others out. */
class SuitesBenchmark {

    private static final int ROUNDS = Integer.getInteger("rounds", 3);

    private static final List<Contender> CONTENDERS = Stream.of(Contender.values())
            .filter(each -> System.getProperty("contenders", each.name()).contains(each.name()))
            .toList();

    /** Each round starts with another, so that none always follows the same one. */
    static <T> void inTurn(int rounds, List<T> contenders, Consumer<T> run) {
        List<T> order = new ArrayList<>(contenders);
        for (int round = 0; round < rounds; round++) {
            for (T contender : order) {
                System.out.println(LocalTime.now().withNano(0) + " Round " + (round + 1) + ": " + contender);
                run.accept(contender);
            }
            Collections.rotate(order, Math.max(1, order.size() / 3));
        }
    }

    @Test
    void forms() throws IOException {
        Samples time = new Samples("200 forms: whole process, s");
        Samples pace = new Samples("200 forms: time per test, ms");
        Samples memory = new Samples("200 forms: peak memory, MB");
        try (FormSite site = new FormSite()) {
            for (Contender contender : CONTENDERS) {
                contender.running("Forms", site.url(), 1).run(); // fills its caches
                site.takePace(20);
            }
            inTurn(ROUNDS, CONTENDERS, contender -> {
                Command.Cost cost = contender.running("Forms", site.url(), 10).run();
                time.add(contender, cost.seconds());
                memory.add(contender, cost.memory());
                pace.add(contender, site.takePace(200));
            });
        }
        time.print(PLAYWRIGHT_TEST, PLAYWRIGHT_JAVA);
        pace.print(BARE_LOOP);
        memory.print(PLAYWRIGHT_TEST, PLAYWRIGHT_JAVA);
    }

    @Test
    void journeys() throws IOException {
        Samples time = new Samples("60 journeys: whole process, s");
        Samples memory = new Samples("60 journeys: peak memory, MB");
        try (ShopSite shop = new ShopSite()) {
            FRESH.running("Journeys", shop.url(), 1).run(); // warms the shop up
            inTurn(ROUNDS, CONTENDERS.stream().filter(each -> each != BARE_LOOP).toList(), contender -> {
                Command.Cost cost = shop.seeding(60, contender.running("Journeys", shop.url(), 2)::run);
                time.add(contender, cost.seconds());
                memory.add(contender, cost.memory());
            });
        }
        time.print(PLAYWRIGHT_TEST, PLAYWRIGHT_JAVA);
        memory.print(PLAYWRIGHT_TEST, PLAYWRIGHT_JAVA);
    }

    @Test
    void plainSpring() {
        Samples time = new Samples("A plain @SpringBootTest: whole process, s");
        List<String> without = Contender.classPath("plain-spring");
        List<String> with = Stream.concat(
                        without.stream(),
                        Contender.classPath("greenroom").stream().skip(1))
                .distinct()
                .toList();
        Map<String, List<String>> paths = new TreeMap<>(Map.of("Without Greenroom", without, "With Greenroom", with));
        inTurn(
                ROUNDS * 4,
                List.copyOf(paths.keySet()),
                name -> time.add(
                        name,
                        new Command(Contender.junit(paths.get(name), "Greetings", List.of()), Map.of())
                                .run()
                                .seconds()));
        time.withoutWarmUp().print("Without Greenroom");
    }

    /** One long run between two short ones. */
    @Test
    void growth() throws IOException {
        Samples pace = new Samples("Growth: time per test, ms");
        Samples heap = new Samples("Growth: peak heap, MB");
        Samples kept = new Samples("Growth: peak heap after a collection, MB");
        try (FormSite site = new FormSite()) {
            for (int tests : List.of(200, 2_000, 200)) {
                Command.Cost cost =
                        FRESH.running("Forms", site.url(), tests / 20).run();
                pace.add(tests + " tests", site.takePace(tests));
                heap.add(tests + " tests", cost.heap());
                kept.add(tests + " tests", cost.keptHeap());
            }
        }
        Stream.of(pace, heap, kept).forEach(samples -> samples.print("200 tests"));
    }
}
