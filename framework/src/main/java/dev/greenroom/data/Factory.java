package dev.greenroom.data;

import dev.greenroom.cleanup.internal.SeedingEnvironment;
import dev.greenroom.seed.ApiSeeder;
import dev.greenroom.seed.DatabaseSeeder;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.util.ClassUtils;

/**
 * Makes records or JavaBeans for tests. A subclass is a {@code @Component}; it is also the {@link Recipe} with no
 * overrides.
 *
 * @param <T> what it makes
 */
@SuppressWarnings("NullAway.Init") // Spring sets the fields
public abstract class Factory<T> extends Recipe<T> {

    /** For {@link #persist}. */
    @Autowired
    protected ApiSeeder api;

    /** For {@link #persist}. */
    @Autowired
    protected DatabaseSeeder database;

    @Autowired
    private Fake fake;

    @Autowired
    private SeedingEnvironment seedingEnvironment;

    /** Makes a factory, for Spring to fill in. */
    protected Factory() {
        super(null, Map.of());
    }

    /** Gives a new, valid object. It must store nothing: leave ids null, and see {@link #associations}. */
    protected abstract T define(Fake fake);

    /** Stores an object through {@link #api} or {@link #database}, and gives it as stored, with its id. */
    protected T persist(T object) {
        throw LabelledMessage.of(name() + " cannot seed")
                .action("override persist, or call build() instead")
                .asIllegalState();
    }

    /** Adds {@link Recipe#withSeeded} for each object that this one needs. None is made for a property that a test sets. */
    protected Recipe<T> associations(Recipe<T> recipe) {
        return recipe;
    }

    T make(Map<String, Recipe.Source> overrides, boolean seeding) {
        if (fake == null) {
            throw LabelledMessage.of(name() + " is not a bean")
                    .action("annotate it with @Component and inject it, instead of calling new")
                    .asIllegalState();
        }
        if (seeding) {
            seedingEnvironment.checkWritable();
        }
        T defaults = returned("define", define(fake));
        Map<String, Recipe.Source> sources =
                new LinkedHashMap<>(associations(this).overrides());
        sources.putAll(overrides);
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        int number = fake.sequence(getClass().getName());
        sources.forEach((property, source) -> values.put(property, source.value(number, seeding)));
        T object = new PropertyAccessors(name(), defaults.getClass()).with(defaults, values);
        return seeding ? returned("persist", persist(object)) : object;
    }

    private T returned(String method, @Nullable T value) {
        if (value == null) {
            throw LabelledMessage.of(name() + "." + method + " returned null")
                    .action("return the object")
                    .asIllegalState();
        }
        return value;
    }

    String name() {
        return ClassUtils.getUserClass(this).getSimpleName();
    }
}
