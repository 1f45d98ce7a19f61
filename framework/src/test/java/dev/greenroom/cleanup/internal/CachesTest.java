package dev.greenroom.cleanup.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.work.Work;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.cache.concurrent.ConcurrentMapCache;

/** An undo evicts the keys that were put while one of its changes was live, and no others. */
class CachesTest extends RecordedTest {

    private Cache cache;

    @BeforeEach
    void startWithAnOlderKey(@Autowired CacheManager caches) {
        sql.execute("CREATE TABLE note (n int)");
        cache = caches.getCache("notes");
        cache.clear();
        try (Owner.Visit ignored = Work.forNobody()) {
            cache.put("from the start", 0);
        }
    }

    private Set<Object> keys() {
        return ((ConcurrentMapCache) cache).getNativeCache().keySet();
    }

    @Test
    void evictsWhatWasPutOrLoadedAfterTheChange() {
        asATest(() -> {
            cache.put("before the change", 0);
            application.execute("SELECT pg_sleep(0.01); INSERT INTO note VALUES (1)");
            cache.put("put", 1);
            cache.get("loaded", () -> 1);
            cache.putIfAbsent("put if absent", 1);
            cache.get("from the start", () -> 1);
        });

        assertThat(keys()).containsExactlyInAnyOrder("from the start", "before the change");
    }

    @Test
    void evictsWhatWasPutInATransactionBeforeThatWroteItsRows() {
        asATest(() -> transaction.executeWithoutResult(any -> {
            cache.put("put", 1);
            application.execute("SELECT pg_sleep(0.01); INSERT INTO note VALUES (1)");
        }));

        assertThat(keys()).containsExactly("from the start");
    }

    @Test
    void whatARunningTestHasStoredStaysUntilThatEnds() {
        Owner other = newTest();
        asATest(() -> {
            application.execute("INSERT INTO note VALUES (1)");
            try (Owner.Visit ignored = other.enter()) {
                cache.put("one-time code", 482913);
                assertThat(cache.get("count")).isNull();
                cache.put("count", 1);
            }
        });
        assertThat(keys()).containsExactlyInAnyOrder("from the start", "one-time code");

        assertThat(other.end()).isEmpty();
        assertThat(keys()).containsExactly("from the start");
    }

    @Test
    void aValueThatWasBeingLoadedDuringAnUndoIsNotKept() {
        Owner writer = newTest();
        writes(writer, "INSERT INTO note VALUES (1)");

        cache.get("count", () -> writer.end().size());

        assertThat(keys()).containsExactly("from the start");
    }
}
