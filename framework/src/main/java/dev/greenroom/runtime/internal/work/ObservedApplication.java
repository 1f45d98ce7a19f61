package dev.greenroom.runtime.internal.work;

import dev.greenroom.runtime.internal.CurrentRun;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.SingletonCreationTracker;
import dev.greenroom.runtime.internal.timeline.Exchange;
import dev.greenroom.support.internal.Urls;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.availability.AvailabilityChangeEvent;
import org.springframework.boot.availability.ReadinessState;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.ContextStartedEvent;
import org.springframework.context.event.ContextStoppedEvent;

/**
 * The bean that tells the observers in one Spring context whose work they are seeing. A context without it is not observed.
 *
 * <p>Spring starts, pauses and closes a context on some test's thread, and creates a lazy singleton on whichever thread asks first.
 * None of that is the test's work, so migrations, runners and the threads that they start have no owner.
 */
public final class ObservedApplication implements ApplicationListener<ApplicationEvent> {

    private final ApplicationContext context;
    private final CurrentRun run;
    private volatile boolean ready;

    public ObservedApplication(ApplicationContext context, CurrentRun run) {
        this.context = context;
        this.run = run;
    }

    public static Optional<ObservedApplication> in(ApplicationContext context) {
        return Optional.ofNullable(
                context.getBeanProvider(ObservedApplication.class).getIfAvailable());
    }

    @Override
    public void onApplicationEvent(ApplicationEvent event) {
        if (event.getSource() != context) {
            return;
        }
        // Boot reports readiness only after the listeners of its ready event, which often load data.
        if (event instanceof ContextStartedEvent
                || (event instanceof AvailabilityChangeEvent<?> change
                        && change.getState() == ReadinessState.ACCEPTING_TRAFFIC)) {
            ready = true;
        } else if (event instanceof ContextStoppedEvent || event instanceof ContextClosedEvent) {
            ready = false;
        }
    }

    public boolean isReady() {
        return ready;
    }

    /** The port of its web server, if it has one. Without one, requests need no tokens. */
    public Optional<Integer> port() {
        return Optional.ofNullable(context.getEnvironment().getProperty("local.server.port", Integer.class));
    }

    /** The work that this thread does for an owner, if any. */
    public @Nullable Work currentWork() {
        return ready && SingletonCreationTracker.current() == null ? Work.current(this::activityOf) : null;
    }

    /** Call it on the owner's thread. */
    public Activity activityOf(Owner owner) {
        return owner.state().get(Activity.class, this, () -> {
            Activity activity = Activity.of(owner);
            try (Owner.Visit ignored = Work.forNobody()) {
                context.getBeanProvider(Activity.Listener.class).forEach(listener -> listener.started(activity, owner));
            }
            return activity;
        });
    }

    /** Starts the work for a request that has arrived. Returns null if the request has no owner. */
    public @Nullable Work received(
            String method,
            String path,
            @Nullable String query,
            Function<String, @Nullable String> headers,
            IntSupplier statusSoFar) {
        String header = headers.apply(OwnerTokens.HEADER);
        Activity activity = OwnerTokens.of(run.get()).ownerOf(header, headers.apply("User-Agent"));
        if (activity == null) {
            Work calling = currentWork(); // MockMvc serves a request on the test's own thread
            if (calling == null) {
                return null;
            }
            activity = calling.activity();
        }
        Exchange.Kind kind = Exchange.Kind.OTHER;
        if (header != null && header.endsWith(OwnerTokens.SEEDING)) {
            kind = Exchange.Kind.SEEDING;
        } else if (String.valueOf(headers.apply("Accept")).startsWith("text/html")
                && !"iframe".equals(headers.apply("Sec-Fetch-Dest"))) {
            boolean fromPage = "same-origin".equals(headers.apply("Sec-Fetch-Site"));
            kind = fromPage && query != null ? Exchange.Kind.SEARCH : Exchange.Kind.NAVIGATION;
        }
        Exchange request = new Exchange(method, Urls.withoutSessionId(path), query, kind, statusSoFar);
        Work work = activity.work(request);
        work.record(timeline -> timeline.requests().add(request));
        return work;
    }

    /** The header that makes a request of the API seeder this thread's owner's. */
    public Map<String, String> seedingHeader() {
        Work work = currentWork();
        return work == null || port().isEmpty()
                ? Map.of()
                : Map.of(OwnerTokens.HEADER, work.activity().token() + OwnerTokens.SEEDING);
    }
}
