package dev.greenroom.data;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A factory with overrides. Each {@code with} gives a new recipe, so one can be shared and varied; of two overrides for
 * a property, the later wins.
 *
 * @param <T> what it makes
 */
public class Recipe<T> {

    /** Gives a property's value for the factory's nth object in this test. */
    interface Source {
        @Nullable
        Object value(int number, boolean seeding);
    }

    private final @Nullable Factory<T> factory;
    private final Map<String, Source> overrides;

    Recipe(@Nullable Factory<T> factory, Map<String, Source> overrides) {
        this.factory = factory;
        this.overrides = overrides;
    }

    /** Sets a property. The compiler checks the property; the value's type is checked when the object is made. An {@code int} fits the other usual number types too. */
    public final <V extends @Nullable Object> Recipe<T> with(Property<T, V> property, V value) {
        return override(property, (number, seeding) -> value);
    }

    /** Applies a trait. */
    public final Recipe<T> with(Trait<T> trait) {
        return trait.applyTo(this);
    }

    /** Sets a property anew for each object, from its number. Each factory counts from 1 in each test. */
    public final <V extends @Nullable Object> Recipe<T> withSequence(Property<T, V> property, IntFunction<V> value) {
        return override(property, (number, seeding) -> value.apply(number));
    }

    /**
     * Sets a property from another recipe's object, which is seeded if this one is and else only built.
     *
     * @param reference gives the value from that object, such as {@code Customer::id}
     */
    public final <A, V extends @Nullable Object> Recipe<T> withSeeded(
            Property<T, V> property, Recipe<A> other, Function<A, V> reference) {
        return override(
                property,
                (number, seeding) -> seeding
                        ? reference.apply(other.seed())
                        : Optional.ofNullable((Object) reference.apply(other.build()))
                                .orElse(PropertyAccessors.UNCHANGED));
    }

    /** Makes an object, and stores nothing. */
    public final T build() {
        return factory().make(overrides, false);
    }

    /** Makes several objects, and stores nothing. */
    public final List<T> build(int count) {
        return times(count, this::build);
    }

    /** Makes an object and stores it. It is removed after the test. */
    public final T seed() {
        return factory().make(overrides, true);
    }

    /** Makes several objects and stores them. They are removed after the test. */
    public final List<T> seed(int count) {
        return times(count, this::seed);
    }

    private List<T> times(int count, Supplier<T> maker) {
        if (count < 0) {
            throw new IllegalArgumentException(factory().name() + " cannot make " + count + " objects");
        }
        return Stream.generate(maker).limit(count).toList();
    }

    private Recipe<T> override(Property<T, ?> property, Source source) {
        Map<String, Source> more = new LinkedHashMap<>(overrides);
        more.put(PropertyAccessors.nameOf(property, factory().name()), source);
        return new Recipe<>(factory(), more);
    }

    final Map<String, Source> overrides() {
        return overrides;
    }

    private Factory<T> factory() {
        return factory == null ? (Factory<T>) this : factory;
    }
}
