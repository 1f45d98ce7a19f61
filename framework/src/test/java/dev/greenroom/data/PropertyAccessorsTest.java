package dev.greenroom.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.util.Assert;

/** Classes that people write by hand. KotlinAndLombokIT has those that are generated. */
class PropertyAccessorsTest {

    private static <T> T with(T object, Property<T, ?> property, Object value) {
        Map<String, Object> values = new HashMap<>();
        values.put(PropertyAccessors.nameOf(property, "Things"), value);
        return new PropertyAccessors("Things", object.getClass()).with(object, values);
    }

    static final class Login {
        private final String name;
        private final String password;
        private final String slug;
        Long id;

        Login(String password, String name) {
            Assert.hasText(name, "a login needs a name");
            this.name = name;
            this.password = "hashed " + password;
            this.slug = name.toLowerCase(Locale.ROOT);
        }

        String name() {
            return name;
        }

        String getSlug() {
            return slug;
        }
    }

    @Test
    void anImmutableClassIsCopiedByItsConstructor() {
        Login ada = new Login("x", "Ada");
        ada.id = 7L;

        assertThat(with(ada, Login::name, "Bob"))
                .extracting(login -> login.name, login -> login.slug, login -> login.password, login -> login.id)
                .containsExactly("Bob", "bob", "hashed x", 7L);
        assertThat(with(ada, Login::getSlug, "first").slug).isEqualTo("first");
        assertThat(List.of(ada.name, ada.slug)).containsExactly("Ada", "ada");
        assertThatThrownBy(() -> with(ada, Login::name, "")).hasMessageContainingAll("[name]", "a login needs a name");
    }

    abstract static class Base {
        private String owner;
        private boolean isOpen;

        Optional<String> getOwner() {
            return Optional.ofNullable(owner);
        }

        boolean isOpen() {
            return isOpen;
        }
    }

    static class Ticket extends Base {
        int seats;

        int seats() {
            return seats;
        }

        Ticket seats(int count) {
            seats = Math.min(count, 4);
            return this;
        }
    }

    @Test
    void aMutableClassIsChangedByItsSetterOrElseItsField() {
        Ticket ticket = new Ticket();

        assertThat(with(ticket, Ticket::seats, 9)).isSameAs(ticket);
        with(ticket, Ticket::getOwner, Optional.of("Ada"));
        with(ticket, Ticket::isOpen, true);

        assertThat(List.of(ticket.seats, ticket.getOwner(), ticket.isOpen()))
                .containsExactly(4, Optional.of("Ada"), true);
    }

    @Test
    void aLambdaMayReadOnePropertyAndDoNothingElse() {
        Ticket other = new Ticket();

        assertThat(AccessorNames.of((Ticket ticket) -> ticket.seats())).contains("seats");
        assertThat(AccessorNames.of((Login login) -> login.id)).contains("id");
        assertThat(List.<Property<Ticket, ?>>of(
                        ticket -> ticket.seats() + 1,
                        ticket -> !ticket.isOpen(),
                        ticket -> ticket.seats() + " seats",
                        ticket -> String.valueOf(ticket.seats()),
                        ticket -> ticket.getOwner().isEmpty(),
                        ticket -> other.seats(),
                        ticket -> 1))
                .allSatisfy(property -> assertThat(AccessorNames.of(property)).isEmpty());
    }
}
