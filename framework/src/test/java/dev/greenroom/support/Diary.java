package dev.greenroom.support;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.time.Clock;
import java.time.Year;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.Ordered;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.ArgumentPreparedStatementSetter;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.PreparedStatementCallback;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.socket.TextMessage;
import org.springframework.web.socket.WebSocketSession;
import org.springframework.web.socket.config.annotation.EnableWebSocket;
import org.springframework.web.socket.config.annotation.WebSocketConfigurer;
import org.springframework.web.socket.config.annotation.WebSocketHandlerRegistry;
import org.springframework.web.socket.handler.TextWebSocketHandler;

/** A small servlet application that can misbehave in each of the ways that a failure should name. */
public final class Diary {

    private Diary() {}

    public interface Weather {
        String today();
    }

    public static class Sky implements Weather {
        @Override
        public String today() {
            return "sun";
        }
    }

    @Configuration
    @EnableAutoConfiguration
    @EnableAsync
    @EnableWebSocket
    @Import({Pages.class, Apologies.class, Mailer.class, Sky.class})
    public static class Application implements WebSocketConfigurer {

        public static final ThreadLocal<String> DECORATED = new ThreadLocal<>();

        @Autowired
        JdbcTemplate sql;

        @Bean
        Clock clock() {
            return Clock.systemUTC();
        }

        @Bean
        ThreadPoolTaskExecutor applicationTaskExecutor() {
            ThreadPoolTaskExecutor executor = new ThreadPoolTaskExecutor();
            executor.setCorePoolSize(4);
            executor.setTaskDecorator(task -> () -> {
                DECORATED.set("decorated");
                task.run();
            });
            return executor;
        }

        @Bean
        ExecutorService plainPool() {
            return Executors.newSingleThreadExecutor();
        }

        /** It claims to be first, and sees the headers before any controller. */
        @Bean
        FilterRegistrationBean<Filter> firstFilter() {
            FilterRegistrationBean<Filter> first = new FilterRegistrationBean<>((request, response, chain) -> {
                HttpServletRequest http = (HttpServletRequest) request;
                request.setAttribute(
                        "seen",
                        Collections.list(http.getHeaderNames()).stream()
                                .sorted()
                                .map(name -> name.toLowerCase(Locale.ROOT) + "=" + http.getHeader(name))
                                .collect(joining("\n")));
                chain.doFilter(request, response);
            });
            first.setOrder(Ordered.HIGHEST_PRECEDENCE);
            return first;
        }

        @Override
        public void registerWebSocketHandlers(WebSocketHandlerRegistry sockets) {
            sockets.addHandler(
                    new TextWebSocketHandler() {
                        @Override
                        protected void handleTextMessage(WebSocketSession session, TextMessage message)
                                throws IOException {
                            session.sendMessage(new TextMessage(sql.queryForObject("SELECT 'socket'", String.class)));
                        }
                    },
                    "/socket");
        }
    }

    public static class Mailer {

        @Autowired
        JdbcTemplate sql;

        @Async("plainPool")
        public CompletableFuture<String> send() {
            return CompletableFuture.completedFuture(sql.queryForObject("SELECT 'async'", String.class));
        }

        @Async
        public void fail() {
            throw new IllegalStateException("the mail server is down");
        }

        @TransactionalEventListener
        public void afterCommit(StringBuilder event) {
            event.append(sql.queryForObject("SELECT 'committed'", String.class));
        }
    }

    @RestControllerAdvice
    static class Apologies {
        @ExceptionHandler(ArithmeticException.class)
        String apologise() {
            return "Sorry";
        }
    }

    @RestController
    public static class Pages {

        public final Semaphore gate = new Semaphore(0);

        @Autowired
        JdbcTemplate sql;

        @Autowired
        Mailer mailer;

        @Autowired
        Sky sky;

        @Autowired
        Clock clock;

        @Autowired
        ThreadPoolTaskExecutor executor;

        @Autowired
        TransactionTemplate transaction;

        @Autowired
        ApplicationEventPublisher events;

        @GetMapping({"/", "/login", "/page/{any}"})
        String home() {
            return "<h1>Diary</h1>";
        }

        @RequestMapping("/headers")
        @CrossOrigin
        String headers(@RequestAttribute String seen) {
            return seen;
        }

        @GetMapping(path = "/worker.js", produces = "text/javascript")
        ResponseEntity<String> worker() {
            return ResponseEntity.ok()
                    .header("Cache-Control", "max-age=600")
                    .body("fetch('/page/worker').then(() => postMessage('done'))");
        }

        @GetMapping("/weather")
        String weather() {
            return sky.today() + " in " + Year.now(clock);
        }

        /** Runs the statement that the test names, with the other values as its parameters. */
        @RequestMapping("/sql")
        String sql(
                @RequestParam String statement,
                @RequestParam(defaultValue = "1") int times,
                HttpServletRequest request) {
            Object[] values = requireNonNullElse(request.getParameterValues("value"), new String[0]);
            IntStream.range(0, times)
                    .forEach(any -> sql.execute(statement, (PreparedStatementCallback<Boolean>) prepared -> {
                        new ArgumentPreparedStatementSetter(values).setValues(prepared);
                        return prepared.execute();
                    }));
            return "done";
        }

        @PostMapping("/notes")
        Map<String, Object> addNote(@RequestBody Map<String, String> note) {
            return note.isEmpty()
                    ? Map.of("id", 1)
                    : sql.queryForMap("INSERT INTO note (text) VALUES (?) RETURNING id", note.get("text"));
        }

        @DeleteMapping("/notes/{id}")
        void deleteNote(@PathVariable int id) {
            sql.execute(
                    "DO 'BEGIN DELETE FROM note WHERE id = " + id + "; EXCEPTION WHEN undefined_table THEN NULL; END'");
        }

        @GetMapping("/threads")
        Callable<String> threads() {
            return () -> {
                StringBuilder committed = new StringBuilder();
                transaction.executeWithoutResult(any -> events.publishEvent(committed));
                String inTask = executor.submit(() ->
                                sql.queryForObject("SELECT 'task'", String.class) + " " + Application.DECORATED.get())
                        .get();
                return committed + " " + inTask + " " + mailer.send().get();
            };
        }

        /** Writes in a task, once the test opens the gate. */
        @GetMapping("/later")
        public String later(@RequestParam String statement) {
            executor.execute(() -> {
                gate.acquireUninterruptibly();
                sql.execute(statement);
            });
            return "later";
        }

        @GetMapping("/throw/{name}")
        String fail(@PathVariable String name) {
            LoggerFactory.getLogger("diary").warn("about to fail for {}", name);
            IllegalArgumentException failure = new IllegalArgumentException("no entry for " + name);
            LoggerFactory.getLogger("diary").error("giving up", failure);
            throw failure;
        }

        @GetMapping("/swallowed")
        String swallowed() {
            throw new ArithmeticException("/ by zero");
        }

        @GetMapping("/mail")
        String mail() {
            mailer.fail();
            return "sent";
        }

        @RequestMapping("/private")
        ResponseEntity<Void> redirect() {
            return ResponseEntity.status(302).header("Location", "/login").build();
        }

        @GetMapping("/search")
        ResponseEntity<Void> search(@RequestParam String title) {
            return ResponseEntity.status(302)
                    .header("Location", "/page/" + title)
                    .build();
        }

        @GetMapping("/hang")
        String hang() {
            gate.acquireUninterruptibly();
            return "at last";
        }
    }
}
