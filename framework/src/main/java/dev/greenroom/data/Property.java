package dev.greenroom.data;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Identifies the property to override in a {@link Recipe}. Pass a reference to an accessor, a getter or a Kotlin property, such as {@code Product::name}. The type is serializable only so that Greenroom can read the
 * method's name.
 *
 * @param <T> the class that has the property
 * @param <V> the property's type
 */
@FunctionalInterface
public interface Property<T, V extends @Nullable Object> extends Serializable {

    /** Returns the property's value. */
    V of(T object);
}
