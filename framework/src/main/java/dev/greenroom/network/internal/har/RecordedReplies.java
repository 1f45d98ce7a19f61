package dev.greenroom.network.internal.har;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Chooses the entry that answers each request. The replies to one request come in their recorded order, and the last
 * one repeats. A page seldom polls as often as it did in the recording, so the writes keep the two in step: a reply that
 * followed a write waits for that write, and once it has come, the replies from before it are passed over.
 */
final class RecordedReplies {

    private final List<HarEntry> entries;

    /** When each entry was last used, counted in requests, or 0. */
    private final int[] usedAt;

    private int requests;

    RecordedReplies(JsonNode recorded) {
        List<HarEntry> all = IntStream.range(0, recorded.size())
                .mapToObj(i -> new HarEntry(i, recorded.get(i)))
                .toList();
        this.entries = all.stream()
                .filter(entry -> !isPassedOnByServiceWorker(entry, all))
                .toList();
        this.usedAt = new int[all.size()];
    }

    /** Such a request is recorded twice, as the page's and then as the worker's, but only the worker's is replayed. */
    private static boolean isPassedOnByServiceWorker(HarEntry entry, List<HarEntry> all) {
        return !entry.isServiceWorkers()
                && all.subList(entry.index() + 1, all.size()).stream()
                        .filter(later -> later.method().equals(entry.method())
                                && later.url().equals(entry.url()))
                        .findFirst()
                        .filter(HarEntry::isServiceWorkers)
                        .isPresent();
    }

    Optional<HarEntry> take(String method, String url, @Nullable String body) {
        List<HarEntry> replies =
                entries.stream().filter(entry -> entry.isFor(method, url)).toList();
        // A POST's body says what it asks for. For another method, the URL does.
        replies = method.equals("POST")
                ? only(replies, entry -> entry.hasBody(body))
                : prefer(replies, entry -> entry.hasBody(body));
        // The test's mocks answer again by themselves.
        replies = prefer(prefer(replies, entry -> !entry.wasMocked()), entry -> !entry.isUnanswered());
        if (replies.isEmpty()) {
            return Optional.empty();
        }
        HarEntry chosen = next(replies);
        usedAt[chosen.index()] = ++requests;
        return Optional.of(chosen);
    }

    private HarEntry next(List<HarEntry> replies) {
        int last = replies.size() - 1;
        while (last >= 0 && usedAt(replies.get(last)) == 0) {
            last--;
        }
        if (last < 0 || last == replies.size() - 1) {
            return replies.get(Math.max(0, last));
        }
        int lastUse = usedAt(replies.get(last));
        for (int later = replies.size() - 1; later > last; later--) {
            List<HarEntry> writes = writesBetween(replies.get(later - 1), replies.get(later));
            if (!writes.isEmpty() && writes.stream().allMatch(write -> usedAt(write) > lastUse)) {
                return replies.get(later);
            }
        }
        List<HarEntry> awaited = writesBetween(replies.get(last), replies.get(last + 1));
        boolean tooEarly = !awaited.isEmpty() && awaited.stream().allMatch(write -> usedAt(write) == 0);
        // A write always moves on, or two of them could wait for each other.
        return replies.get(tooEarly && replies.get(last).method().equals("GET") ? last : last + 1);
    }

    private List<HarEntry> writesBetween(HarEntry earlier, HarEntry later) {
        return only(
                entries,
                entry -> earlier.index() < entry.index()
                        && entry.index() < later.index()
                        && entry.mayChange(later)
                        && !entry.wasMocked()
                        && !entry.isUnanswered());
    }

    /** The entries that have the same path, but another method, query or body. */
    List<HarEntry> similarTo(String url) {
        return only(entries, entry -> MaskedText.matchesUrl(entry.url().split("\\?", 2)[0], url.split("\\?", 2)[0]));
    }

    List<HarEntry> used() {
        return only(entries, entry -> usedAt(entry) > 0);
    }

    private int usedAt(HarEntry entry) {
        return usedAt[entry.index()];
    }

    private static List<HarEntry> only(List<HarEntry> entries, Predicate<HarEntry> wanted) {
        return entries.stream().filter(wanted).toList();
    }

    private static List<HarEntry> prefer(List<HarEntry> entries, Predicate<HarEntry> wanted) {
        List<HarEntry> preferred = only(entries, wanted);
        return preferred.isEmpty() ? entries : preferred;
    }
}
