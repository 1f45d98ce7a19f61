package dev.greenroom.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchRuntimeException;

import dev.greenroom.evidence.internal.server.ApplicationCode;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.timeline.Timeline;
import dev.greenroom.runtime.internal.work.Work;
import dev.greenroom.support.DatabaseTest;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PrePersist;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.vendor.HibernateJpaDialect;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;
import org.springframework.transaction.support.TransactionTemplate;

@Import({EntityFactoryTest.Application.class, EntityFactoryTest.KeeperFactory.class})
class EntityFactoryTest extends DatabaseTest {

    @Embeddable
    record Address(String city) {}

    @Entity(name = "Tag")
    public static class Tag {
        @Id
        String name;
    }

    @Entity(name = "Animal")
    @Inheritance(strategy = InheritanceType.JOINED)
    public static class Animal {
        @Id
        @GeneratedValue
        UUID id;

        @ManyToOne
        Keeper keeper;
    }

    @Entity(name = "Dog")
    public static class Dog extends Animal {
        int tricks;
    }

    @Entity(name = "Keeper")
    public static class Keeper {
        @Id
        @GeneratedValue
        Long id;

        @Embedded
        Address address = new Address("Leeds");

        String stamp;

        @ElementCollection
        List<String> phones = new ArrayList<>(List.of("1", "2"));

        @OneToMany(mappedBy = "keeper", cascade = CascadeType.ALL)
        List<Animal> animals = new ArrayList<>();

        @ManyToMany(cascade = CascadeType.PERSIST)
        Set<Tag> tags = new HashSet<>();

        @OneToMany(mappedBy = "keeper", cascade = CascadeType.ALL)
        final List<Duty> duties = new ArrayList<>();

        @ManyToOne(cascade = CascadeType.ALL)
        Keeper mentor;

        @PrePersist
        void stamp() {
            stamp = "stamped";
        }

        public Keeper getMentor() {
            return mentor;
        }

        public void setMentor(Keeper mentor) {
            this.mentor = mentor;
        }

        public Set<Tag> getTags() {
            return tags;
        }

        public void setTags(Set<Tag> tags) {
            this.tags = tags;
        }
    }

    @Embeddable
    public static class DutyId {
        Long keeperId;
        String tagName;
    }

    @Entity(name = "Duty")
    public static class Duty {
        @EmbeddedId
        DutyId id = new DutyId();

        @ManyToOne
        @MapsId("keeperId")
        Keeper keeper;

        @ManyToOne
        @MapsId("tagName")
        Tag tag;
    }

    static class KeeperFactory extends Factory<Keeper> {
        @Override
        protected Keeper define(Fake fake) {
            Keeper keeper = new Keeper();
            Dog dog = new Dog();
            dog.keeper = keeper;
            keeper.animals.add(dog);
            Duty duty = new Duty();
            duty.keeper = keeper;
            duty.tag = tag("old");
            keeper.duties.add(duty);
            return keeper;
        }
    }

    static class Application {
        @Bean
        DataSource dataSource(Environment environment) {
            return new DriverManagerDataSource(environment.getProperty("spring.datasource.url"));
        }

        @Bean
        LocalContainerEntityManagerFactoryBean entityManagerFactory(DataSource dataSource) {
            LocalContainerEntityManagerFactoryBean factory = new LocalContainerEntityManagerFactoryBean();
            factory.setDataSource(dataSource);
            factory.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
            factory.setManagedTypes(
                    PersistenceManagedTypes.of(Stream.of(Tag.class, Animal.class, Dog.class, Keeper.class, Duty.class)
                            .map(Class::getName)
                            .toArray(String[]::new)));
            return factory;
        }
    }

    @Autowired
    KeeperFactory keepers;

    @Autowired
    EntityManagerFactory entityManagers;

    Map<String, List<String>> before;

    @BeforeEach
    void createTables() {
        try (Owner.Visit ignored = Work.forNobody()) {
            entityManagers.getSchemaManager().create(false);
        }
        sql.execute(
                "INSERT INTO tag VALUES ('old'), ('spare'); INSERT INTO keeper (id) VALUES (9999); INSERT INTO keeper_phones VALUES (9999, '1')");
        before = contents();
    }

    static Tag tag(String name) {
        Tag tag = new Tag();
        tag.name = name;
        return tag;
    }

    @Test
    void storesAnEntityWithAllThatItCascadesToAndRemovesIt() {
        asATest(() -> {
            Keeper keeper = keepers.with(Keeper::getTags, Set.of(tag("old"), tag("new")))
                    .seed();

            assertThat(sql.queryForObject(
                            "SELECT city || ' ' || stamp FROM keeper WHERE id = ?", String.class, keeper.id))
                    .isEqualTo("Leeds stamped");
            assertThat(sql.queryForList("SELECT id FROM dog", UUID.class)).containsExactly(keeper.animals.get(0).id);
            assertThat(Stream.of("keeper_phones", "keeper_tag", "tag", "duty")
                            .map(table -> rows(table).size()))
                    .containsExactly(3, 2, 3, 1);
        });
        assertThat(contents()).isEqualTo(before);
    }

    @Test
    void aFindingLeavesOutTheStatementThatHibernateRepeats(ApplicationContext context) {
        RuntimeException refused = catchRuntimeException(() -> entityManagers.runInTransaction(entities -> {
            entities.persist(tag("old"));
            entities.flush();
        }));
        Throwable translated = new HibernateJpaDialect().translateExceptionIfPossible(refused);

        assertThat(translated).hasMessageContaining("SQL [insert into");
        assertThat(new ApplicationCode(context)
                        .describe(translated, new Timeline())
                        .get(0))
                .startsWith("DataIntegrityViolationException: could not execute statement [ERROR: duplicate key")
                .endsWith("already exists.]");
    }

    @Test
    void refersToAnEntityThatWasSeededEarlier() {
        asATest(() -> {
            Keeper mentor = keepers.seed();

            Keeper pupil = keepers.with(Keeper::getMentor, mentor).seed();

            assertThat(pupil.mentor).isSameAs(mentor);
            assertThat(sql.queryForList("SELECT mentor_id FROM keeper WHERE id < 9999 ORDER BY id", Long.class))
                    .containsExactly(null, mentor.id);
        });
        assertThat(contents()).isEqualTo(before);
    }

    @Test
    void takesTheRowsThatATriggerInsertsButNotOneThatItUpdates() {
        sql.execute("""
                CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
                    UPDATE tag SET name = name;
                    BEGIN INSERT INTO tag VALUES ('by a trigger'); EXCEPTION WHEN unique_violation THEN NULL; END;
                    RETURN NEW;
                END $$;
                CREATE TRIGGER note AFTER INSERT ON keeper FOR EACH ROW EXECUTE FUNCTION note()""");
        asATest(() -> {
            keepers.seed();
            assertThat(rows("tag")).hasSize(3);
        });
        assertThat(contents()).isEqualTo(before);
    }

    @Test
    void commitsInsideATransactionThatRollsBack() {
        asATest(() -> {
            new TransactionTemplate(new JpaTransactionManager(entityManagers)).executeWithoutResult(status -> {
                keepers.seed();
                status.setRollbackOnly();
            });
            assertThat(rows("dog")).hasSize(1);
        });
        assertThat(contents()).isEqualTo(before);
    }
}
