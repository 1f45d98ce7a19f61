package radio;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.springframework.core.task.AsyncTaskExecutor;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Asks the playlist from each kind of thread that a request can reach. */
@RestController
class Songs {

    private final Playlist playlist;
    private final Archive archive;
    private final AsyncTaskExecutor executor;

    Songs(Playlist playlist, Archive archive, AsyncTaskExecutor executor) {
        this.playlist = playlist;
        this.archive = archive;
        this.executor = executor;
    }

    @GetMapping(path = "/", produces = "text/html")
    Mono<String> home() {
        return Mono.just("<h1>" + playlist.song() + "</h1>");
    }

    @PostMapping("/body")
    Mono<String> afterTheBody(@RequestBody Mono<String> body) {
        return body.map(any -> playlist.song());
    }

    @GetMapping("/elastic")
    Mono<String> elastic() {
        return Mono.fromCallable(playlist::song).subscribeOn(Schedulers.boundedElastic());
    }

    @GetMapping("/delayed")
    Mono<String> delayed() {
        return Mono.delay(Duration.ofMillis(10)).map(any -> playlist.song());
    }

    @GetMapping("/relayed")
    Mono<String> relayed(ServerHttpRequest request) {
        return WebClient.create()
                .get()
                .uri(request.getURI().resolve("/headers"))
                .retrieve()
                .bodyToMono(String.class)
                .map(any -> playlist.song());
    }

    @GetMapping("/async")
    CompletableFuture<String> async() {
        return archive.lookUp();
    }

    @GetMapping("/executor")
    CompletableFuture<String> onTheExecutor() {
        return executor.submitCompletable(playlist::song);
    }

    /** With virtual threads, Spring calls a method that returns a plain value on one of them. */
    @GetMapping("/blocking")
    String blocking() {
        return playlist.song();
    }

    /** The lines are so long that the server asks for the later ones only once its socket has drained. */
    @GetMapping(path = "/stream", produces = "text/event-stream")
    Flux<String> stream() {
        return Flux.<String>generate(lines -> lines.next(playlist.song() + " ".repeat(8_000)))
                .take(1_000);
    }

    @GetMapping("/thread")
    CompletableFuture<String> thread() {
        return executor.submitCompletable(() -> Thread.currentThread().toString());
    }

    @GetMapping("/headers")
    Mono<String> headers(@RequestHeader HttpHeaders headers) {
        return Mono.just(headers.toString());
    }
}
