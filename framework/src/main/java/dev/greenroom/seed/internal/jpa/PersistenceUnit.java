package dev.greenroom.seed.internal.jpa;

import static java.util.Objects.requireNonNull;

import dev.greenroom.cleanup.internal.SeededData;
import dev.greenroom.cleanup.internal.SeedingEnvironment;
import dev.greenroom.cleanup.internal.ledger.Mark;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.seed.internal.DataSources;
import dev.greenroom.support.internal.LabelledMessage;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.orm.jpa.EntityManagerFactoryUtils;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Persists an entity in a transaction of its own, and puts every row that this inserts into the ledger unless triggers record those. */
final class PersistenceUnit {

    private final EntityManagerFactory factory;

    private PersistenceUnit(EntityManagerFactory factory) {
        this.factory = factory;
    }

    static Optional<PersistenceUnit> managing(Class<?> type, ListableBeanFactory beans) {
        ObjectProvider<EntityManagerFactory> all = beans.getBeanProvider(EntityManagerFactory.class);
        List<EntityManagerFactory> managing = all.stream()
                .filter(factory -> factory.getMetamodel().getEntities().stream()
                        .anyMatch(entity -> type.equals(entity.getJavaType())))
                .toList();
        if (managing.size() <= 1) {
            return managing.stream().findFirst().map(PersistenceUnit::new);
        }
        return Optional.of(new PersistenceUnit(Optional.ofNullable(all.getIfUnique())
                .filter(managing::contains)
                .orElseThrow(
                        () -> LabelledMessage.of(type.getSimpleName() + " is an entity of several persistence units")
                                .action("mark one EntityManagerFactory @Primary, or override the factory's persist")
                                .asIllegalState())));
    }

    <T> T persist(T entity, DataSources dataSources) {
        String name = entity.getClass().getSimpleName();
        JpaTransactionManager transactions = new JpaTransactionManager(factory);
        DataSource dataSource = transactions.getDataSource();
        if (dataSource == null) {
            throw unreachable(name);
        }
        SeedingEnvironment environment = dataSources.of(dataSource, "the data source of " + name);
        SeededData seededData = SeededData.current(environment, "A factory");
        boolean recorded = seededData.recordsFactoryWrites();
        Mark mark = seededData.beforeSeeding();

        // Not the transaction of a @Transactional test, which the browser cannot see into.
        TransactionTemplate transaction = new TransactionTemplate(transactions);
        transaction.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW);
        StoredAssociations associations = new StoredAssociations();
        try {
            transaction.executeWithoutResult(status -> {
                if (!(TransactionSynchronizationManager.getResource(dataSource) instanceof ConnectionHolder holder)) {
                    throw unreachable(name);
                }
                Optional<InsertedRows> rows = recorded
                        ? Optional.empty()
                        : Optional.of(InsertedRows.watch(
                                SqlSession.within(holder.getConnection()), environment.database(), name));
                EntityManager manager =
                        requireNonNull(EntityManagerFactoryUtils.getTransactionalEntityManager(factory));
                associations.attach(entity, manager);
                manager.persist(entity);
                manager.flush();
                // Registered last, so that it also sees what the application's own callbacks write before the commit.
                TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                    @Override
                    public void beforeCommit(boolean readOnly) {
                        manager.flush();
                        rows.ifPresent(inserted -> inserted.addTo(seededData, mark));
                    }
                });
            });
        } finally {
            associations.restore();
        }
        return entity;
    }

    private static IllegalStateException unreachable(String name) {
        return LabelledMessage.of("Cannot seed " + name
                        + ", because its persistence unit does not share its JDBC connection with Spring")
                .action("override the factory's persist")
                .asIllegalState();
    }
}
