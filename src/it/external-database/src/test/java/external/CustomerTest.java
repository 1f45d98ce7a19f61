package external;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.GreenroomTest;
import dev.greenroom.data.Factory;
import dev.greenroom.data.Fake;
import dev.greenroom.data.Seeded;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.springframework.stereotype.Component;

@GreenroomTest
class CustomerTest {

    record Customer(Long id, String email) {}

    @Component
    static class Customers extends Factory<Customer> {

        @Override
        protected Customer define(Fake fake) {
            return new Customer(null, fake.email());
        }

        @Override
        protected Customer persist(Customer customer) {
            return database.insert("customer", customer).as(Customer.class);
        }
    }

    @Test
    void seedsSeveral(Customers customers) {
        assertThat(customers.seed(3)).map(Customer::id).doesNotContainNull().doesNotHaveDuplicates();
    }

    /** The connection plays an application, whose row has to go with the customer. */
    @Test
    void aCustomerBuysSomething(@Seeded Customer customer) throws SQLException {
        try (Connection application = DriverManager.getConnection(System.getenv("TEST_DATABASE_URL"));
                PreparedStatement buy = application.prepareStatement("INSERT INTO purchase (customer_id) VALUES (?)")) {
            buy.setLong(1, customer.id());
            assertThat(buy.executeUpdate()).isOne();
        }
    }
}
