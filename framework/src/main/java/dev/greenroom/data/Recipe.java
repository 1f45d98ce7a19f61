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
 * A {@link Factory} together with the property values to override. A recipe is immutable: each {@code with} method
 * returns a new one, so you can share a recipe and derive variations from it.
 *
 * <pre>{@code
 * Recipe<Product> lamps = products.withSequence(Product::name, n -> "Lamp " + n);
 * List<Product> three = lamps.seed(3);
 * }</pre>
 *
 * <p>If a property is overridden twice, the later value wins.
 *
 * @param <T> the type of object that the recipe creates
 */
public class Recipe<T> {

    /** Returns a property's value for the factory's nth object in this test. */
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

    /**
     * Returns a recipe that sets a property. The compiler checks that the property exists, but the value's type is
     * checked only when the object is created. You can pass an {@code int} for a {@code long}, {@code short},
     * {@code double} or {@code BigDecimal} property.
     */
    public final <V extends @Nullable Object> Recipe<T> with(Property<T, V> property, V value) {
        return override(property, (number, seeding) -> value);
    }

    /** Returns a recipe with a trait's overrides applied. */
    public final Recipe<T> with(Trait<T> trait) {
        return trait.applyTo(this);
    }

    /**
     * Returns a recipe that computes a property from each object's sequence number. Each factory counts from 1 in each
     * test.
     */
    public final <V extends @Nullable Object> Recipe<T> withSequence(Property<T, V> property, IntFunction<V> value) {
        return override(property, (number, seeding) -> value.apply(number));
    }

    /**
     * Returns a recipe that creates a related object and references it in a property. {@code seed()} also saves the
     * related object, and {@code build()} only builds it.
     *
     * @param reference returns the property's value from the related object, such as {@code Customer::id}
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

    /** Creates an object without saving it. */
    public final T build() {
        return factory().make(overrides, false);
    }

    /** Creates several objects without saving them. */
    public final List<T> build(int count) {
        return times(count, this::build);
    }

    /** Creates an object and saves it. It is deleted after the test. */
    public final T seed() {
        return factory().make(overrides, true);
    }

    /** Creates several objects and saves them. They are deleted after the test. */
    public final List<T> seed(int count) {
        return times(count, this::seed);
    }

    private List<T> times(int count, Supplier<T> maker) {
        if (count < 0) {
            throw new IllegalArgumentException(
                    factory().name() + " cannot create " + count + " objects: the count must not be negative");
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
