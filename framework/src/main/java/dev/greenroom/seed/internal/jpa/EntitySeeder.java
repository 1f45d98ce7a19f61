package dev.greenroom.seed.internal.jpa;

import dev.greenroom.seed.internal.DataSources;
import java.util.Optional;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Lazy;
import org.springframework.util.ClassUtils;

/** Stores JPA entities for factories. It mentions no JPA type, so it loads in an application that has none. */
@Lazy
public final class EntitySeeder {

    private final ListableBeanFactory beans;
    private final DataSources dataSources;

    EntitySeeder(ApplicationContext context, DataSources dataSources) {
        this.beans = context;
        this.dataSources = dataSources;
    }

    /** Empty if the object is not an entity of the application. */
    public <T> Optional<T> persist(T object) {
        if (!ClassUtils.isPresent("jakarta.persistence.Entity", null)
                || !ClassUtils.isPresent("org.springframework.orm.jpa.JpaTransactionManager", null)) {
            return Optional.empty();
        }
        return PersistenceUnit.managing(object.getClass(), beans).map(unit -> unit.persist(object, dataSources));
    }
}
