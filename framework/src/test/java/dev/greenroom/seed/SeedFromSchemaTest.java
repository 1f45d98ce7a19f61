package dev.greenroom.seed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.greenroom.data.Fake;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.support.DatabaseTest;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.test.context.TestPropertySource;

@TestPropertySource(properties = "greenroom.database.lookup-tables=currency")
class SeedFromSchemaTest extends DatabaseTest {

    @BeforeEach
    void createTables() {
        sql.execute("""
                CREATE TABLE currency (code char(3) PRIMARY KEY, name text);
                INSERT INTO currency VALUES ('EUR', 'Euro'), ('GBP', 'Pound');
                CREATE TABLE tenant (id serial PRIMARY KEY, name text NOT NULL);
                CREATE TABLE customer (tenant_id int NOT NULL REFERENCES tenant, id serial PRIMARY KEY, email varchar(60) NOT NULL UNIQUE,
                    first_name text NOT NULL, born date NOT NULL, note text, level int NOT NULL DEFAULT 7, UNIQUE (tenant_id, id));
                CREATE TABLE rental (id serial PRIMARY KEY, customer_id int NOT NULL REFERENCES customer,
                    starts date NOT NULL, ends date NOT NULL, CONSTRAINT in_order CHECK (starts < ends));
                CREATE TABLE product (tenant_id int REFERENCES tenant, sku text, PRIMARY KEY (tenant_id, sku));
                CREATE TABLE payment (id serial PRIMARY KEY, tenant_id int NOT NULL, customer_id int NOT NULL, sku text NOT NULL,
                    rental_id int NOT NULL REFERENCES rental, currency char(3) NOT NULL REFERENCES currency, amount numeric(5, 2) NOT NULL,
                    FOREIGN KEY (tenant_id, customer_id) REFERENCES customer (tenant_id, id), FOREIGN KEY (tenant_id, sku) REFERENCES product)""");
    }

    private List<Integer> counts(String... tables) {
        return Stream.of(tables).map(table -> rows(table).size()).toList();
    }

    @Test
    void makesEachAncestorOnceAndRemovesThemAll() {
        Map<String, List<String>> before = contents();
        asATest(() -> {
            Row payment = seeder.seed("payment", Map.of("amount", 5));

            assertThat(payment.get("amount")).isEqualTo(new BigDecimal("5.00"));
            assertThat(counts("tenant", "customer", "rental", "product", "payment"))
                    .containsOnly(1);
        });
        assertThat(contents()).isEqualTo(before);
    }

    @Test
    void valuesArePlausibleAndReplayUnlessTheyMustBeUnique() {
        List<Row> customers = new ArrayList<>();
        asATest(() -> customers.add(seeder.seed("customer", Map.of())));
        asATest(() -> customers.add(seeder.seed("customer", Map.of())));

        Row first = customers.get(0);
        assertThat(first.get("email", String.class))
                .matches("user-\\w+@example.com")
                .isNotEqualTo(customers.get(1).get("email"));
        assertThat(first.get("first_name", String.class))
                .matches("\\p{Lu}\\S+")
                .isEqualTo(customers.get(1).get("first_name"));
        assertThat(first.get("born", LocalDate.class))
                .isBefore(context.getBean(Fake.class).today().minusYears(18))
                .isEqualTo(customers.get(1).get("born"));
        assertThat(first.get("note")).isNull();
        assertThat(first.get("level")).isEqualTo(7);
    }

    @Test
    void pathsToOneTableDescribeOneRow() {
        seeder.seed(
                "payment",
                Map.of(
                        "customer.email",
                        "ada@example.com",
                        "rental.customer.firstName",
                        "Ada",
                        "product.tenant.name",
                        "Acme"));

        assertThat(sql.queryForList(
                        "SELECT concat_ws(' ', email, first_name, name) FROM customer JOIN tenant t ON t.id = tenant_id",
                        String.class))
                .containsExactly("ada@example.com Ada Acme");
        assertThat(counts("tenant")).containsOnly(1);
    }

    @Test
    void pathsThatContradictEachOtherDescribeTwoRows() {
        seeder.seed("payment", Map.of("customer.firstName", "Ada", "rental.customer.firstName", "Bo"));

        assertThat(sql.queryForObject("""
                SELECT p.first_name || r.first_name FROM payment JOIN customer p ON p.id = payment.customer_id
                JOIN rental ON rental.id = rental_id JOIN customer r ON r.id = rental.customer_id""", String.class)).isEqualTo("AdaBo");
        assertThat(counts("tenant")).containsOnly(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rental", "rental_id", "rentalId"})
    void aRowStandsForItsKeyAndBringsItsAncestors(String name) {
        Row rental = seeder.seed("rental", Map.of());

        Row payment = seeder.seed("payment", Map.of(name, rental));

        assertThat(payment.get("customer_id")).isEqualTo(rental.get("customer_id"));
        assertThat(counts("tenant", "customer", "rental")).containsOnly(1);
    }

    @Test
    void aTenantThatIsGivenReachesEveryRow() {
        seeder.seed("tenant", Map.of());
        Object tenant = seeder.seed("tenant", Map.of()).get("id");

        seeder.seed("payment", Map.of("tenant_id", tenant));
        seeder.seed("payment", Map.of("tenant_id", tenant, "customer.note", "second"));

        assertThat(sql.queryForList(
                        "SELECT tenant_id FROM customer UNION ALL SELECT tenant_id FROM product", Object.class))
                .hasSize(4)
                .containsOnly(tenant);
        assertThat(counts("tenant")).containsOnly(2);
    }

    @Test
    void aParentIsMadeWithTheKeyThatAPathGives() {
        assertThat(seeder.seed("rental", Map.of("customer.id", 4711)).get("customer_id"))
                .isEqualTo(4711);
    }

    @Test
    void generatedValuesFitTheGivenOnes() {
        LocalDate start = LocalDate.of(2999, 1, 1);

        assertThat(seeder.seed("rental", Map.of("starts", start)).get("ends", LocalDate.class))
                .isAfter(start);
    }

    @Test
    void aLookupTableGivesItsOldestRowOrTheOneDescribed() {
        seeder.seed("currency", Map.of("code", "AAA"));

        assertThat(seeder.seed("payment", Map.of()).get("currency")).isEqualTo("EUR");
        assertThat(seeder.seed("payment", Map.of("currency.name", "Pound")).get("currency"))
                .isEqualTo("GBP");
        assertThat(counts("currency")).containsOnly(3);
        assertThatThrownBy(() -> seeder.seed("payment", Map.of("currency.name", "Yen")))
                .hasMessageContaining("the lookup table currency has no row that fits \"currency\"");
    }

    @Test
    void anExistingParentIsPassedOverWhereAConstraintRulesItOut() {
        sql.execute("""
        CREATE TABLE driver (rental_id int REFERENCES rental, customer_id int REFERENCES customer, PRIMARY KEY (rental_id, customer_id));
        CREATE TABLE rate (a char(3) NOT NULL REFERENCES currency, b char(3) NOT NULL REFERENCES currency, CHECK (a <> b), UNIQUE (a, b))""");
        Row rental = seeder.seed("rental", Map.of());

        assertThat(seeder.seed("driver", Map.of("rental", rental)).get("customer_id"))
                .isEqualTo(rental.get("customer_id"));
        assertThat(seeder.seed("driver", Map.of("rental", rental)).get("customer_id"))
                .isNotEqualTo(rental.get("customer_id"));
        assertThat(counts("tenant")).containsOnly(1);
        seeder.seed("rate", Map.of());
        assertThat(rows("rate")).containsExactly("(EUR,GBP)");
    }

    @Test
    void aCircleIsClosedAtItsNullableKey() {
        sql.execute("ALTER TABLE tenant ADD owner_id int REFERENCES customer");
        asATest(() -> {
            Row tenant = seeder.seed("tenant", Map.of("owner.firstName", "Ada"));

            assertThat(sql.queryForMap("SELECT id, tenant_id FROM customer"))
                    .isEqualTo(Map.of("id", tenant.get("owner_id"), "tenant_id", tenant.get("id")));
        });
        assertThat(counts("tenant", "customer")).containsOnly(0);
    }

    @Test
    void parallelTestsShareOutFewUniqueValues() {
        sql.execute("CREATE TABLE seat (number int NOT NULL UNIQUE CHECK (number BETWEEN 1 AND 4))");
        List<Owner> tests = Stream.generate(this::newTest).limit(4).toList();

        List<CompletableFuture<Row>> seats = tests.stream()
                .map(test -> CompletableFuture.supplyAsync(
                        () -> {
                            try (Owner.Visit ignored = test.enter()) {
                                return seeder.seed("seat", Map.of());
                            }
                        },
                        task -> new Thread(task).start()))
                .toList();

        assertThat(seats).map(seat -> seat.join().get("number")).containsExactlyInAnyOrder(1, 2, 3, 4);
        tests.forEach(test -> assertThat(test.end()).isEmpty());
    }

    @Test
    void aConstraintThatItCannotSatisfyIsNamedWithTheColumnToGive() {
        sql.execute("ALTER TABLE customer ADD CONSTRAINT signed CHECK (md5(first_name) = md5('A' || 'd' || 'a'))");

        assertThatThrownBy(() -> seeder.seed("rental", Map.of())).hasMessageMatching("""
                Cannot seed rental, so nothing was inserted
                  Cause:  no generated value satisfies "signed" of customer
                  Rule:   .md5.first_name.*
                  Action: give a value for "customer.first_name\"""");
        assertThat(counts("tenant")).containsOnly(0);
        assertThat(seeder.seed("rental", Map.of("customer.first_name", "Ada")).get("id"))
                .isNotNull();
    }

    @Test
    void aGivenValueThatIsRefusedIsNamed() {
        assertThatThrownBy(() ->
                        seeder.seed("payment", Map.of("rental.starts", "2020-01-02", "rental.ends", "2020-01-01")))
                .hasMessage("""
                Cannot seed payment, so nothing was inserted
                  Cause:  new row for relation "rental" violates check constraint "in_order"
                  Action: give another value for "rental.starts", "rental.ends\"""");
        assertThatThrownBy(() -> seeder.seed("rental", Map.of("customer_id", 99)))
                .hasMessageContainingAll(
                        "rental_customer_id_fkey",
                        "give the key of an existing row for \"customer_id\", or have that row made by giving \"customer.id\"");
        assertThatThrownBy(() -> seeder.seed("rental", Map.of("starts", "soon")))
                .hasMessageContainingAll("invalid input syntax for type date", "starts");
        assertThatThrownBy(() -> seeder.seed("rental", Map.of("customer_id", "Ada")))
                .hasMessageContainingAll("Cannot seed rental", "invalid input syntax for type integer");
        assertThat(counts("tenant", "customer")).containsOnly(0);
    }

    @Test
    void aCircleThatCannotBeEnteredIsNamed() {
        sql.execute("ALTER TABLE tenant ADD owner_id int NOT NULL REFERENCES customer");

        assertThatThrownBy(() -> seeder.seed("tenant", Map.of())).hasMessage("""
                Cannot seed tenant, so nothing was inserted
                  Cause:  the foreign keys "tenant_owner_id_fkey", "customer_tenant_id_fkey" form a circle, and none of them is deferrable or nullable
                  Action: give an existing row for "owner_id", or make one of the keys DEFERRABLE""");
    }

    @Test
    void valuesThatMakeNoSenseAreRefused() {
        Row customer = seeder.seed("customer", Map.of());
        Row product = seeder.seed("product", Map.of());

        assertThatThrownBy(() -> seeder.seed("rental", Map.of("costumer.email", "x")))
                .hasMessage("Table rental has no parent \"costumer\"\n  Parents: customer");
        assertThatThrownBy(() -> seeder.seed("rental", Map.of("customer.emial", "x")))
                .hasMessage("Table customer has no column \"emial\"\n  Nearest: email");
        assertThatThrownBy(() -> seeder.seed("rental", Map.of("customer", product)))
                .hasMessage("\"customer\" of rental takes a row of customer, but the value is a row of product");
        assertThatThrownBy(() -> seeder.seed("rental", Map.of("customer", customer, "customer.note", "x")))
                .hasMessageStartingWith("The values give both the key of \"customer\" and columns");
        assertThatThrownBy(() -> seeder.seed("payment", Map.of("customer", customer, "product", product)))
                .hasMessageStartingWith("The values disagree about tenant_id of payment");
    }
}
