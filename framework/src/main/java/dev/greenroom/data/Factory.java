package dev.greenroom.data;

import dev.greenroom.cleanup.internal.SeedingEnvironment;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.work.Activity;
import dev.greenroom.seed.ApiSeeder;
import dev.greenroom.seed.DatabaseSeeder;
import dev.greenroom.seed.internal.jpa.EntitySeeder;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.util.ClassUtils;

/**
 * The base class of test data factories, which create objects with valid default values. Annotate your
 * subclass with {@code @Component}, and inject it into tests.
 *
 * <pre>{@code
 * @Component
 * class ProductFactory extends Factory<Product> {
 *
 *     @Override
 *     protected Product define(Fake fake) {
 *         return new Product(null, fake.unique("SKU"), "Desk lamp");
 *     }
 *
 *     @Override
 *     protected Product persist(Product product) {
 *         return api.post("/api/products", product).as(Product.class);
 *     }
 * }
 *
 * // In a test:
 * Product lamp = products.with(Product::name, "Floor lamp").seed();
 * }</pre>
 *
 * <p>A factory is also a {@link Recipe} with no overrides, so it has the {@code with}, {@code build} and {@code seed}
 * methods.
 *
 * @param <T> the type of object that the factory creates
 */
@SuppressWarnings("NullAway.Init") // Spring sets the fields
public abstract class Factory<T> extends Recipe<T> {

    /** The API seeder, for use in {@link #persist}. */
    @Autowired
    protected ApiSeeder api;

    /** The database seeder, for use in {@link #persist}. */
    @Autowired
    protected DatabaseSeeder database;

    @Autowired
    private Fake fake;

    @Autowired
    private EntitySeeder entities;

    @Autowired
    private SeedingEnvironment seedingEnvironment;

    /** Creates a factory. Spring injects its fields, so get it as a bean instead of calling {@code new}. */
    protected Factory() {
        super(null, Map.of());
    }

    /**
     * Returns a new, valid object with default values. This method must not save anything. Leave ids {@code null}, and
     * declare related objects in {@link #associations}.
     */
    protected abstract T define(Fake fake);

    /**
     * Saves an object through {@link #api} or {@link #database}, and returns the saved object with its id. Override
     * this method to use {@code seed()}, unless the object is a JPA entity: by default, that is stored as the application would store it.
     */
    protected T persist(T object) {
        return entities.persist(object)
                .orElseThrow(() -> LabelledMessage.of(name() + " cannot seed")
                        .action("override persist, or call build() instead")
                        .asIllegalState());
    }

    /**
     * Declares the related objects that this object needs. Override it to call {@link Recipe#withSeeded} for each one,
     * and return the result. No related object is created for a property that the test sets itself.
     */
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
        return seeding
                ? returned("persist", Activity.of(Owner.current(name())).persisting(() -> persist(object)))
                : object;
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
