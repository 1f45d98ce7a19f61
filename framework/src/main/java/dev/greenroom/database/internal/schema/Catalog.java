package dev.greenroom.database.internal.schema;

import dev.greenroom.database.internal.Database;
import dev.greenroom.runtime.internal.Run;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The descriptions of one database's tables, kept between transactions. A {@link SchemaReader} checks each before it uses it. */
public final class Catalog {

    /**
     * A description, and what has been worked out from it.
     *
     * @param stamps for each relation that it depends on, a text that any change to that relation changes
     */
    record Entry(Table table, Map<Long, String> stamps, Map<Class<?>, Object> derived) {}

    private final Runnable onChange;
    private final Map<Long, Entry> entries = new ConcurrentHashMap<>();
    private final Map<String, Entry> byTypedName = new ConcurrentHashMap<>();
    private final AtomicInteger version = new AtomicInteger();

    private Catalog(Runnable onChange) {
        this.onChange = onChange;
    }

    public static Catalog of(Run run, Database database) {
        return run.resources().state().shared(Catalog.class, database, () -> new Catalog(database::forgetPlans));
    }

    /** For a connection that is not Greenroom's, whose user may have other rights. */
    public static Catalog empty() {
        return new Catalog(() -> {});
    }

    /** It grows whenever a table is described for the first time, or anew. */
    public int version() {
        return version.get();
    }

    @Nullable
    Entry entry(long oid) {
        return entries.get(oid);
    }

    void put(Entry entry) {
        entries.put(entry.table().oid(), entry);
        version.incrementAndGet();
        onChange.run();
    }

    void clear() {
        entries.clear();
    }

    Map<String, Entry> byTypedName() {
        return byTypedName;
    }
}
