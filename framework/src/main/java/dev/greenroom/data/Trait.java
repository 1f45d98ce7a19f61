package dev.greenroom.data;

/**
 * A named, reusable set of overrides for a factory. Apply it with {@link Recipe#with(Trait)}.
 *
 * <pre>{@code
 * static final Trait<Product> SOLD_OUT = product -> product.with(Product::stock, 0);
 * }</pre>
 *
 * @param <T> the type of object that the factory creates
 */
@FunctionalInterface
public interface Trait<T> {

    /** Returns the recipe with this trait's overrides added. */
    Recipe<T> applyTo(Recipe<T> recipe);
}
