package dev.greenroom.seed.internal.jpa;

import jakarta.persistence.EntityManager;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.ManagedType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.PropertyAccessor;
import org.springframework.beans.PropertyAccessorFactory;
import org.springframework.core.CollectionFactory;

/**
 * Lets a new entity refer to ones that were stored earlier. The application would have loaded those in the same transaction, and
 * JPA refuses to cascade to one that is detached, so each is replaced by its managed copy for as long as the transaction lasts.
 */
final class StoredAssociations {

    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<Runnable> restores = new ArrayList<>();

    void attach(Object object, EntityManager manager) {
        ManagedType<?> type = typeOf(object, manager).orElse(null);
        if (type == null || !seen.add(object)) {
            return;
        }
        PropertyAccessor fields = PropertyAccessorFactory.forDirectFieldAccess(object);
        for (Attribute<?, ?> attribute : type.getAttributes()) {
            String name = attribute.getName();
            PropertyAccessor accessor =
                    fields.isReadableProperty(name) ? fields : PropertyAccessorFactory.forBeanPropertyAccess(object);
            Object value = attribute.getPersistentAttributeType() == Attribute.PersistentAttributeType.BASIC
                            || !accessor.isReadableProperty(name)
                    ? null
                    : accessor.getPropertyValue(name);
            Object attached = value == null ? null : attached(value, manager);
            if (attached != null) {
                accessor.setPropertyValue(name, attached);
                restores.add(() -> accessor.setPropertyValue(name, value));
            }
        }
    }

    /** Gives the entity the test's own objects back. Unlike the copies, their lazy associations need no open transaction. */
    void restore() {
        restores.forEach(Runnable::run);
    }

    /** What stands in for a value, or null if it has no stored entity in it. */
    private @Nullable Object attached(Object value, EntityManager manager) {
        if (value instanceof Collection<?> elements) {
            Collection<Object> copy = CollectionFactory.createApproximateCollection(elements, elements.size());
            return attachAll(elements, manager, copy::add) ? copy : null;
        }
        if (value instanceof Map<?, ?> map) {
            Map<Object, Object> copy = CollectionFactory.createApproximateMap(map, map.size());
            Iterator<?> keys = map.keySet().iterator();
            return attachAll(map.values(), manager, element -> copy.put(keys.next(), element)) ? copy : null;
        }
        Object stored = typeOf(value, manager)
                .filter(EntityType.class::isInstance)
                .map(type -> find(value, type, manager))
                .orElse(null);
        if (stored == null) {
            attach(value, manager);
        }
        return stored;
    }

    private boolean attachAll(Collection<?> elements, EntityManager manager, Consumer<Object> copy) {
        boolean replaced = false;
        for (Object element : elements) {
            Object stored = element == null ? null : attached(element, manager);
            replaced |= stored != null;
            copy.accept(stored == null ? element : stored);
        }
        return replaced;
    }

    private static @Nullable Object find(Object entity, ManagedType<?> type, EntityManager manager) {
        Object id = manager.getEntityManagerFactory().getPersistenceUnitUtil().getIdentifier(entity);
        // A primitive id is 0 until it is generated.
        return id == null || (id instanceof Number number && number.longValue() == 0)
                ? null
                : manager.find(type.getJavaType(), id);
    }

    /** The class of a lazy proxy extends its entity's. */
    private static Optional<ManagedType<?>> typeOf(Object object, EntityManager manager) {
        return Stream.<Class<?>>iterate(object.getClass(), Objects::nonNull, Class::getSuperclass)
                .<ManagedType<?>>flatMap(type -> manager.getMetamodel().getManagedTypes().stream()
                        .filter(managed -> type.equals(managed.getJavaType())))
                .findFirst();
    }
}
