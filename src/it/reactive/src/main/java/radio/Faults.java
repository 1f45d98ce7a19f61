package radio;

import java.net.URI;
import java.util.NoSuchElementException;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.server.WebFilter;
import reactor.core.publisher.Mono;

@RestController
class Faults {

    record Account(String password) {}

    @RestControllerAdvice
    static class Apologies {

        @ExceptionHandler(NoSuchElementException.class)
        String apologise() {
            return "Sorry";
        }
    }

    private static final Logger log = LogManager.getLogger("radio");

    private final Archive archive;

    Faults(Archive archive) {
        this.archive = archive;
    }

    @Bean
    static WebFilter membersOnly() {
        return (exchange, chain) -> {
            if (!exchange.getRequest().getPath().value().equals("/members")) {
                return chain.filter(exchange);
            }
            exchange.getResponse().setStatusCode(HttpStatus.SEE_OTHER);
            exchange.getResponse().getHeaders().setLocation(URI.create("/login"));
            return exchange.getResponse().setComplete();
        };
    }

    @GetMapping("/login")
    String login() {
        return "Who is there?";
    }

    @PostMapping("/accounts")
    String register(Account account) {
        throw new IllegalArgumentException(account.password() + " is too easy to guess");
    }

    @GetMapping("/tune/{station}")
    Mono<String> tune(@PathVariable String station) {
        log.info("tuning in to {}", station);
        throw new IllegalStateException(station + " is off the air");
    }

    @GetMapping("/swallowed")
    Mono<String> swallowed() {
        return Mono.fromCallable(() -> {
            throw new NoSuchElementException("no such record");
        });
    }

    @GetMapping("/recovered")
    Mono<String> recovered() {
        return Mono.<String>error(new IllegalStateException("not in the cache")).onErrorReturn("from the shelf");
    }

    @GetMapping("/record")
    void record() {
        archive.record();
    }

    @GetMapping("/hang")
    Mono<String> hang() {
        return Mono.never();
    }
}
