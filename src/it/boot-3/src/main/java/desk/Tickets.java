package desk;

import jakarta.persistence.EntityManager;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Optional;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Transactional
class Tickets {

    private final EntityManager entities;
    private final Clock clock;

    Tickets(EntityManager entities, Clock clock) {
        this.entities = entities;
        this.clock = clock;
    }

    @Configuration
    static class Time {

        @Bean
        Clock clock() {
            return Clock.systemUTC();
        }
    }

    @PostMapping("/tickets")
    Ticket add(@RequestBody Ticket ticket) {
        ticket.due = LocalDate.now(clock);
        entities.persist(ticket);
        return ticket;
    }

    @GetMapping("/tickets/{id}")
    Ticket show(@PathVariable long id) {
        return Optional.ofNullable(entities.find(Ticket.class, id)).orElseThrow();
    }

    @DeleteMapping("/tickets/{id}")
    void remove(@PathVariable long id) {
        entities.remove(show(id));
    }
}
