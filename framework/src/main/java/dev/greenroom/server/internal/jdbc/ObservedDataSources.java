package dev.greenroom.server.internal.jdbc;

import dev.greenroom.runtime.internal.work.ObservedApplication;
import dev.greenroom.server.internal.BeanProxies;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import javax.sql.DataSource;
import net.ttddyy.dsproxy.ConnectionInfo;
import net.ttddyy.dsproxy.proxy.ProxyConfig;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.aop.scope.ScopedObject;
import org.springframework.beans.BeanWrapper;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.util.ClassUtils;

/** Puts a proxy of the same class in front of each data source, whose connections report their statements. */
public final class ObservedDataSources implements BeanPostProcessor {

    /** Adds further listeners to each connection that the application borrows. */
    public interface Listeners {
        void add(String dataSource, Connection connection, ProxyConfig.Builder listeners);
    }

    private static final String TARGET = "targetDataSource";

    private final ObservedApplication application;
    private final Consumer<DataSource> beforeStart;
    private final Listeners furtherListeners;
    private final Set<Object> proxies = Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>()));
    private final Set<String> used = ConcurrentHashMap.newKeySet();
    private final List<String> unobserved = new CopyOnWriteArrayList<>();

    /** Counts this thread's connections, so that a data source can tell that it only passes on another's. */
    private static final ThreadLocal<Integer> WRAPPED = ThreadLocal.withInitial(() -> 0);

    /** {@code beforeStart} is told of each data source that the application first connects to while it starts. */
    public ObservedDataSources(
            ObservedApplication application, Consumer<DataSource> beforeStart, Listeners furtherListeners) {
        this.beforeStart = beforeStart;
        this.application = application;
        this.furtherListeners = furtherListeners;
    }

    /** The names of the data sources that no proxy can stand for. */
    public List<String> unobserved() {
        return unobserved;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (!(bean instanceof DataSource dataSource) || proxies.contains(bean) || bean instanceof ScopedObject) {
            return bean;
        }
        // Spring's delegating data sources may fetch the real connection much later, or share it.
        BeanWrapper properties = new BeanWrapperImpl(bean);
        if (properties.isReadableProperty(TARGET)
                && properties.isWritableProperty(TARGET)
                && properties.getPropertyValue(TARGET) instanceof DataSource target) {
            properties.setPropertyValue(TARGET, postProcessAfterInitialization(target, name));
            return bean;
        }
        Class<?> type = ClassUtils.getUserClass(bean);
        if (!BeanProxies.canExtend(type) && !Proxy.isProxyClass(type)) {
            unobserved.add(name);
            LoggerFactory.getLogger(ObservedDataSources.class)
                    .warn(
                            "The SQL of data source '{}' is not observed, because {} is final, or has a final method or only private constructors",
                            name,
                            type.getName());
            return bean;
        }
        Object proxy = BeanProxies.of(
                bean, Proxy.isProxyClass(type) ? DataSource.class : type, call -> connect(call, dataSource, name));
        proxies.add(proxy);
        return proxy;
    }

    private @Nullable Object connect(MethodInvocation call, DataSource dataSource, String name) throws Throwable {
        if (!call.getMethod().getName().equals("getConnection")) {
            return call.proceed();
        }
        boolean isFirst = used.add(name);
        if (!application.isReady()) {
            if (isFirst) {
                beforeStart.accept(dataSource);
            }
            return call.proceed();
        }
        int before = WRAPPED.get();
        Object result = call.proceed();
        if (!(result instanceof Connection connection) || WRAPPED.get() != before) {
            return result;
        }
        WRAPPED.set(before + 1);
        StatementRecorder recorder = new StatementRecorder(application);
        ProxyConfig.Builder listeners = ProxyConfig.Builder.create()
                .dataSourceName(name)
                .queryListener(recorder)
                .methodListener(recorder);
        furtherListeners.add(name, connection, listeners);
        ProxyConfig config = listeners.build();
        ConnectionInfo info = new ConnectionInfo();
        info.setDataSourceName(name);
        return config.getJdbcProxyFactory().createConnection(connection, info, config);
    }
}
