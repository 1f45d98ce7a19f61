package dev.greenroom.file.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds maps and lists from a parser's events. An alias counts towards the limits as much as what it stands for. */
final class TreeBuilder {

    /** YAML's merge key. */
    static final Object MERGE = new Object() {
        @Override
        public String toString() {
            return "<<";
        }
    };

    private record Anchored(@Nullable Object value, long values, long collections, long characters, int height) {}

    private final class Open {
        final @Nullable Map<String, @Nullable Object> fields;
        final List<@Nullable Object> items = new ArrayList<>(0);
        final @Nullable String anchor;
        final long valuesBefore = limits.values();
        final long collectionsBefore = limits.collections();
        final long charactersBefore = limits.characters();

        @Nullable
        Object key;

        int height = 1;

        Open(boolean map, @Nullable String anchor) {
            this.fields = map ? new LinkedHashMap<>(4) : null;
            this.anchor = anchor;
        }
    }

    private final FileLimits limits = new FileLimits();
    private final Map<String, Anchored> anchors = new HashMap<>();
    private final Map<String, String> keys = new HashMap<>();
    private final Deque<Open> open = new ArrayDeque<>(List.of(new Open(false, null)));

    private int aliases;
    private int line;

    void at(int number) {
        line = number;
    }

    List<@Nullable Object> documents() {
        return open.getLast().items;
    }

    void open(boolean map, @Nullable String anchor) {
        FileLimits.check(open.size(), FileLimits.DEPTH, "levels of nesting");
        open.push(new Open(map, anchor));
        limits.addCollections(1);
    }

    void close() {
        Open done = open.pop();
        Map<String, @Nullable Object> fields = done.fields;
        if (fields != null) {
            done.items.forEach(others -> merge(others, fields));
        }
        add(
                new Anchored(
                        fields == null ? done.items : fields,
                        limits.values() - done.valuesBefore,
                        limits.collections() - done.collectionsBefore,
                        limits.characters() - done.charactersBefore,
                        done.height),
                done.anchor);
    }

    void scalar(@Nullable Object value, @Nullable String anchor) {
        Open parent = open.getFirst();
        int length = String.valueOf(value).length();
        limits.addValues(parent.fields != null && parent.key == null ? 0 : 1, length);
        add(new Anchored(value, 1, 0, length, 0), anchor);
    }

    void alias(String anchor) {
        Anchored target = anchors.get(anchor);
        if (target == null) {
            throw refusal("*" + anchor + " does not refer to an earlier anchor", "quote a value that starts with *");
        }
        FileLimits.check(++aliases, FileLimits.ALIASES, "aliases");
        FileLimits.check(open.size() + target.height() - 1L, FileLimits.DEPTH, "levels of nesting");
        limits.addValues(target.values(), target.characters());
        limits.addCollections(target.collections());
        add(target, null);
    }

    private void add(Anchored node, @Nullable String anchor) {
        if (anchor != null) {
            anchors.put(anchor, node);
            FileLimits.check(anchors.size(), FileLimits.ALIASES, "anchors");
        }
        Open parent = open.getFirst();
        parent.height = Math.max(parent.height, node.height() + 1);
        Object key = parent.key;
        if (parent.fields != null && key == null) {
            parent.key = requireNonNullElse(node.value(), "null");
            return;
        }
        parent.key = null;
        if (parent.fields == null || MERGE.equals(key)) {
            parent.items.add(node.value());
        } else if (parent.fields.containsKey(String.valueOf(key))) {
            throw refusal("\"" + key + "\" is a duplicate key", "remove one");
        } else {
            // Each row has the same keys, so one copy of each will do.
            parent.fields.put(keys.computeIfAbsent(String.valueOf(key), same -> same), node.value());
            FileLimits.check(keys.size(), FileLimits.COLLECTIONS, "different keys");
        }
    }

    private void merge(@Nullable Object others, Map<String, @Nullable Object> fields) {
        if (others instanceof List<?> several) {
            several.forEach(each -> merge(each, fields));
        } else if (others instanceof Map<?, ?> map) {
            map.forEach((key, value) -> {
                if (!fields.containsKey(String.valueOf(key))) {
                    fields.put(String.valueOf(key), value);
                }
            });
        } else {
            throw refusal("<< is not followed by fields to merge", "follow it with an alias of a mapping");
        }
    }

    private FileLimits.Refusal refusal(String cause, String action) {
        return new FileLimits.Refusal("line " + line + ": " + cause, action);
    }
}
